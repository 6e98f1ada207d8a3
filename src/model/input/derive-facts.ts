/** The options of a derive that bear on how a type is read or prepared, in whichever file it is. */
export interface DeriveFacts {
  readonly name: string;
  readonly constructs?: boolean;
  readonly staticsAreVariants?: boolean;
  readonly listsFieldsIn?: string;
  readonly followsSubclasses?: boolean | "always";
  readonly initializer?: string;
  readonly attributes?: readonly { readonly name: string; readonly yields?: boolean }[];
}

/** Whether one of the derives has an attribute of this name, which a newer one then gives way to. */
export const hasOwnAttribute = (derives: readonly DeriveFacts[], name: string): boolean =>
  derives.some(({ attributes }) => attributes?.some((each) => each.name === name && !each.yields));
