package report

import "slices"

// The marks that an attainment figure can show beside its curves.
const (
	BaselineMark = "baseline" // the fitness of the best single heuristic
	TestMark     = "test"     // the test fitness of each variant
	LeadMark     = "lead"     // the evaluation from which one variant stays ahead
)

// Marks lists the marks to draw. If it is nil, the report chooses them. If it is empty,
// there are none.
type Marks []string

// has reports whether to draw a mark, given what the report would choose.
func (m Marks) has(mark string, byDefault bool) bool {
	if m == nil {
		return byDefault
	}
	return slices.Contains(m, mark)
}
