module.exports = {
  roots: ["<rootDir>/__tests__", "<rootDir>/src", "<rootDir>/examples/custom-derives"],
  testMatch: ["<rootDir>/__tests__/**/*.test.ts", "<rootDir>/examples/custom-derives/**/*.test.ts"],
  moduleNameMapper: {
    "^derive\\.macro/(runtime|toolkit|testing)$": "<rootDir>/src/$1/index.ts",
    "^derive\\.macro/babel$": "<rootDir>/src/plugin.ts",
  },
  testTimeout: 60_000,
};
