/** @derive Clone, Default */
class Assigned {
  count = 0;
}
export = Assigned;

const _clone: Assigned = Assigned.default().clone();
