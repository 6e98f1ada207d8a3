// For jest, which runs the tests against the TypeScript source.
module.exports = {
  presets: [["@babel/preset-typescript", { allowDeclareFields: true }]],
  plugins: ["@babel/plugin-transform-modules-commonjs"],
};
