import react from "@vitejs/plugin-react";
import derive from "derive.macro/vite";
import { defineConfig } from "vite";

export default defineConfig({
  plugins: [derive({ dts: true }), react()],
  server: { host: "127.0.0.1" },
  // The rest is only for an app that runs the expansion itself, as this one does in its worker.
  optimizeDeps: { include: ["derive.macro/browser"] },
  build: { chunkSizeWarningLimit: 1500 },
});
