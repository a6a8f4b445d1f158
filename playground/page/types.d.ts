// What the page keeps, and what it exchanges with wasm/requests.cpp.

// A dictated decision or flip. One that is not the student's own repeats what the engine did, so
// that the run comes to the same place again.
interface Dictation {
  literal: string; // By number or by name.
  own: boolean;
}

interface Contestant {
  engine: string; // "" for the usual one of the format.
  decisions: Dictation[];
  flips: Dictation[];
}

// All that decides the steps. A link holds it.
interface Experiment {
  formula: string;
  format: string; // "" to detect it.
  contestants: Contestant[];
  settings: string;
  seed: string;
  steps: string;
  seconds: string;
  // Questions about an input that is not CNF. Each is "" unless it is asked.
  valid: string;
  bound: string;
  colors: string;
  relaxed: string;
}

// A lesson or an example, as assemble.py finds them.
interface Sample {
  title: string;
  formula: string;
  format: string;
  engines: string[];
  decisions: string[];
  settings: string;
  introduction: string;
  second: Calls["generate"]["request"] | null; // Another formula that the question is about.
  question: string;
  answer: string;
}

interface Described {
  name: string;
  summary: string;
}

interface Family extends Described {
  parameters: { name: string; usual: string; help: string }[];
}

interface Calls {
  catalogue: {
    request: {};
    answer: { version: string; engines: Described[]; methods: Described[]; families: Family[] };
  };
  generate: {
    request: { family: string; values: Record<string, string> };
    answer: { text: string };
  };
  explain: {
    request: Omit<Experiment, "contestants" | "settings"> & {
      engine: string;
      settings: string[];
      decisions: string[];
      flips: string[];
    };
    answer: { json: string; warnings: string[] };
  };
}

interface Explained {
  lesson: Lesson;
  warnings: string[];
}

// What Emscripten makes.
declare function loadEngines(): Promise<{
  stringToNewUTF8(text: string): number;
  UTF8ToString(address: number): string;
  _answer_request(request: number): number;
  _free(address: number): void;
}>;
