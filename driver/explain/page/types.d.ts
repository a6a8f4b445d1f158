// The document that `satfolio explain --json` prints, and what the views are given.

interface Score {
  literal: number;
  values: number[];
  tabu?: boolean;
}

interface Step {
  rule: string;
  text: string;
  set?: number[];
  literal?: number;
  level?: number;
  value?: number;
  clause?: number[];
  resolvent?: number[];
  scores?: Score[];
  surveys?: number[][];
  engine?: string;
  dictated?: boolean;
  shares?: Record<string, number>;
  title?: string;
  forced?: boolean;
  cycle?: number[];
  root?: number[];
  nodes?: number[][];
  columns?: number[];
  rows?: number[];
  models?: number[];
  assumed?: number[];
  core?: number[];
  group?: number[];
  softs?: number[];
  hardened?: number[];
  weight?: string;
  limit?: string;
  lower_bound?: string;
  upper_bound?: string;
  solution?: number[];
  colors?: number[];
  paint?: number[];
  clique?: number[];
  peeled?: number[];
}

interface Chart {
  title: string;
  stride: number;
  values: number[];
}

interface Run {
  engine: string;
  kind: "tree" | "learning" | "walk" | "survey" | "race" | "other" | "optimize";
  status: string;
  ending: string;
  cut: boolean;
  counts: Record<string, number>;
  features: Record<string, number>;
  charts: Chart[];
  steps: Step[];
  verdict?: string;
  solution?: string[];
  model?: number[];
  messages?: string;
  names?: Record<string, string>;
}

interface Problem {
  goal: "minimize" | "maximize" | "decide";
  constraints?: string[];
  softs?: { literal: number; weight: string }[];
  vertices?: number;
  edges?: number[][];
}

interface Lesson {
  variables: number;
  clause_count: number;
  names: string[];
  clauses: number[][] | null;
  own_variables: number;
  legend: string[];
  problem?: Problem;
  runs: Run[];
}

interface Assignment {
  literal: number;
  level: number;
  decided: boolean;
  // The second branch of a decision.
  forced: boolean;
  reason: number[];
}

// A run after some of its steps.
interface Moment {
  run: Run;
  past: Step[];
  step: Step | undefined;
  // By variable, in the order of assignment.
  trail: Map<number, Assignment>;
  learned: number[][];
  // The steps since the conflict that is under analysis, with that conflict first.
  analysis: Step[];
  hasEnded: boolean;
}

type Child = Node | string;

interface Point {
  x: number;
  y: number;
}
