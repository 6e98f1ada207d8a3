import {
  checkHandlers as _checkHandlers,
  unknownVariant as _unknownVariant,
} from "derive.macro/runtime";

const _variantsOfToken = ["end-of-file", "word"];

type Token = {
  type: "end-of-file";
} | {
  type: "word";
  text: string;
};

const Token = {
  /** The names of the variants, in declaration order. */
  variantNames() {
    return ["end-of-file", "word"];
  },

  /** The variant of that name, or `undefined` if there is none or it holds data. */
  fromName(name) {
    switch (name) {
      case "end-of-file":
        return {
          type: "end-of-file"
        };
    }
    return undefined;
  },

  /** The name of the variant. */
  variantName(self) {
    return _nameOfToken(self);
  },

  /** Whether the value is `end-of-file`. */
  isEndOfFile(self) {
    return self?.type === "end-of-file";
  },

  /** Whether the value is `word`. */
  isWord(self) {
    return self?.type === "word";
  },

  /** Calls the handler of the variant. Each needs one, unless `_` stands for the rest. */
  match(self, handlers) {
    if (typeof handlers?.["end-of-file"] !== "function" || typeof handlers?.word !== "function")
      _checkHandlers("Token", handlers, _variantsOfToken);
    switch (self?.type) {
      case "end-of-file":
        if (typeof handlers?.["end-of-file"] === "function") return handlers["end-of-file"](self);
        break;
      case "word":
        if (typeof handlers?.word === "function") return handlers.word(self);
        break;
      default:
        throw _unknownVariant("Token", self, _variantsOfToken, "type");
    }
    return handlers._(self);
  }
};

function _nameOfToken(value) {
  switch (value?.type) {
    case "end-of-file":
      return "end-of-file";
    case "word":
      return "word";
  }
  throw _unknownVariant("Token", value, _variantsOfToken, "type");
}
