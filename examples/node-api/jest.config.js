module.exports = {
  transform: { "\\.ts$": "derive.macro/jest" },
};
