import {
  counterSample as _counterSample,
  gaugeSample as _gaugeSample,
  histogramSamples as _histogramSamples,
  keyedSamples as _keyedSamples,
  labelValue as _labelValue,
  mergeMetrics as _mergeMetrics,
} from "derive.macro/runtime";

class Queue {
  queue = "bulk";
  /** Messages handed over. */
  sentTotal = new Map<string, number>();
  depth = 0;
  waitSeconds: number[] = [];

  /** The metrics, in Prometheus's text format. */
  toPrometheus() {
    const labels = `queue="${_labelValue(this.queue)}"`;
    return `# HELP mail_sent_total Messages handed over.\n# TYPE mail_sent_total counter\n${_keyedSamples(_counterSample, "result", "mail_sent_total", labels, this.sentTotal)}# TYPE mail_depth gauge\n${_gaugeSample("mail_depth", labels, this.depth)}# TYPE mail_wait_seconds histogram\n${_histogramSamples("mail_wait_seconds", labels, this.waitSeconds, [1, 10])}`;
  }

  /** The metrics of several instances, which their labels tell apart, as one family each. */
  static toPrometheus(instances) {
    return _mergeMetrics(Array.from(instances, each => each.toPrometheus()).join(""));
  }
}
