package jobshop

// BothWays returns the two ways in which a rule of [DispatchFixed] chooses.
func BothWays(priority func(*State, int) float64, delay float64) (scan, rank func(*State) int) {
	r := &rule{priority, delay}
	return r.scan, func(s *State) int { return r.ranking(s).best(s) }
}
