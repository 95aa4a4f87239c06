// A typing rule in the paper's notation: as it is stated, and with this program's terms filled in.

import type { VNode } from "preact";
import type { RuleText, RuleUse } from "../generated/api";

export function Rule({ rule: { name, general, instance } }: { rule: RuleUse }): VNode {
  return (
    <div class="rule">
      <span class="name">{name}</span>
      <Inference class="general" rule={general} />
      <Inference class="instance" rule={instance} />
    </div>
  );
}

function Inference({ rule: { premises, conclusion }, ...props }: { rule: RuleText; class: string }): VNode {
  return (
    <div {...props}>
      <div class="premises">
        {premises.map((premise, at) => (
          <span key={at}>{premise}</span>
        ))}
      </div>
      <div class="conclusion">
        {premises.length > 0 && <span class="unseen">therefore </span>}
        {conclusion}
      </div>
    </div>
  );
}
