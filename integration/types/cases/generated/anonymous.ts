/** @derive Clone, Default */
export default class {
  size = 1;
}
