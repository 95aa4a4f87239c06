// The script of every worker. They share one so that the module's bindings are downloaded once.

import { checkerMethods } from "./checker/methods";
import type { Job } from "./checker/rpc";
import { serve } from "./checker/serve";
import { evaluatorMethods } from "./run/evaluator";

const JOBS = { checker: checkerMethods, evaluator: evaluatorMethods };

serve(JOBS[self.name as Job]);
