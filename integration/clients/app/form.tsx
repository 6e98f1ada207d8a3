import { standardSchemaResolver } from "@hookform/resolvers/standard-schema";
import { useState } from "react";
import { createRoot } from "react-dom/client";
import { useForm } from "react-hook-form";
import { Signup } from "#models";

function Form() {
  const [welcome, setWelcome] = useState("");
  const { register, handleSubmit, formState } = useForm({
    resolver: standardSchemaResolver(Signup),
  });
  // @ts-expect-error: the names of the fields are checked
  void (() => register("emial"));
  return (
    <form onSubmit={handleSubmit((signup) => setWelcome(`Welcome, ${signup.email}`))}>
      {(["email", "password", "confirm"] as const).map((name) => (
        <p key={name}>
          <input aria-label={name} {...register(name)} />
          <span id={`${name}-error`}>{formState.errors[name]?.message}</span>
        </p>
      ))}
      <button>Sign up</button>
      <output>{welcome}</output>
    </form>
  );
}

createRoot(document.body.appendChild(document.createElement("main"))).render(<Form />);
