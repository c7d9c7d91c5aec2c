import { BUCKETS_MS, type Histogram } from "./histogram";

type Labels = Record<string, string | number>;

export interface Sample {
  labels: Labels;
  value: number;
  /** For the parts of a histogram. */
  metricName?: string;
}

/** A metric in prom-client's JSON form. */
export interface Metric {
  name: string;
  help: string;
  type: "counter" | "gauge" | "histogram";
  values: Sample[];
}

export function counter(name: string, help: string, values: Sample[]): Metric {
  return { name, help, type: "counter", values };
}

export function gauge(name: string, help: string, values: Sample[]): Metric {
  return { name, help, type: "gauge", values };
}

export function histogram(name: string, help: string, parts: [Labels, Histogram][]): Metric {
  const values = parts.flatMap(([labels, { counts, sumMs }]): Sample[] => {
    let count = 0;
    const buckets = BUCKETS_MS.map((bound, index) => {
      count += counts[index] ?? 0;
      const le = bound === Infinity ? "+Inf" : bound / 1000;
      return { metricName: `${name}_bucket`, labels: { ...labels, le }, value: count };
    });
    if (count === 0) return [];
    return [
      ...buckets,
      { metricName: `${name}_sum`, labels, value: sumMs / 1000 },
      { metricName: `${name}_count`, labels, value: count },
    ];
  });
  return { name, help, type: "histogram", values };
}

/** In Prometheus's text format. */
export async function expose(metrics: Metric[]): Promise<{ text: string; contentType: string }> {
  const { AggregatorRegistry } = await import("prom-client");
  // The one way in for a histogram whose buckets are already counted.
  const registry = AggregatorRegistry.aggregate([
    metrics.map((metric) => ({ ...metric, aggregator: "sum" })),
  ]);
  return { text: await registry.metrics(), contentType: registry.contentType };
}
