package proto

import (
	"fmt"
	"math"
)

// Limits that keep a runaway engine from exhausting the host.
const (
	// MaxRules is the most rules in a candidate.
	MaxRules = 10_000
	// MaxObservations is the most states in one sample.
	MaxObservations = 1_000_000
	// MaxIdleRequests is the most requests in a row that propose no candidate.
	MaxIdleRequests = 1_000
)

// AuditedCalls is the usual value of [PlayOpen.Audit].
const AuditedCalls = 1000

// MaxValue bounds the size of a feature and of a condition, so that distances stay finite.
const MaxValue = 1e150

// BadValue is the format of the message for a value of a feature that is beyond [MaxValue].
const BadValue = "returned %v; a feature must be finite and within ±1e+150"

// Flaw says what makes x malformed in a run with so many features and heuristics, or
// returns "". The words go on from "candidate 7".
func (x *Candidate) Flaw(features, heuristics int) string {
	if len(x.Rules) == 0 {
		return "has no rules"
	}
	if len(x.Rules) > MaxRules {
		return fmt.Sprintf("has %d rules; the limit is %d", len(x.Rules), MaxRules)
	}
	for i, rule := range x.Rules {
		if len(rule.When) != features {
			return fmt.Sprintf("has %d numbers in rule %d, but there are %d features", len(rule.When), i+1, features)
		}
		if rule.Use < 0 || rule.Use >= int64(heuristics) {
			return fmt.Sprintf("uses heuristic %d in rule %d, but they are numbered 0 to %d", rule.Use, i+1, heuristics-1)
		}
		for _, value := range rule.When {
			if !(math.Abs(value) <= MaxValue) {
				return fmt.Sprintf("has %v in the condition of rule %d", value, i+1)
			}
		}
	}
	return ""
}
