export * as babel from "@babel/core";
export { default as decorators } from "@babel/plugin-syntax-decorators";
export { default as typescript } from "@babel/plugin-transform-typescript";
