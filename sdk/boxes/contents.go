package boxes

// contents appends the numbers that a component can reach through the slices of s.
func (s *State[V]) contents(dst []int) []int {
	// These limits keep a spot check cheap on long instances and crowded bins.
	const nearItems, fewBoxes = 64, 32
	dst = append(dst, s.volumes[max(s.Step()-nearItems, 0):min(s.Step()+nearItems, len(s.volumes))]...)
	dst = appendVectors(dst, s.Shapes()...)
	for _, bin := range s.bins[:s.open+1] {
		dst = appendBoxes(append(dst, bin.number), bin.boxes)
		if len(bin.boxes) <= fewBoxes {
			dst = appendVectors(appendVectors(appendBoxes(dst, bin.Free()), bin.Points()...), bin.Largest()...)
		}
	}
	return dst
}

func appendBoxes[V Vector](dst []int, boxes []Box[V]) []int {
	for _, box := range boxes {
		dst = appendVectors(dst, box.At, box.Size)
	}
	return dst
}

func appendVectors[V Vector](dst []int, vectors ...V) []int {
	for _, v := range vectors {
		for axis := range len(v) {
			dst = append(dst, v[axis])
		}
	}
	return dst
}
