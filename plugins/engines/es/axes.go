package es

import (
	"math"
	"slices"
)

// An axis is a principal component of the states.
type axis struct {
	unit      []float64
	deviation float64
}

// axes returns as many principal axes as there are features, the widest first. They come from
// power iteration, since a library's linear algebra rounds differently on each processor.
func (e evolution) axes() []axis {
	// The shift keeps a direction in which no state varies from shrinking to nothing.
	const iterations, shift = 200, 1e-9
	covariance := e.sample.covariance()
	var axes []axis
	for range e.Features {
		unit, next, length := make([]float64, e.Features), make([]float64, e.Features), 0.0
		for f := range unit {
			unit[f] = e.noise()
		}
		for range iterations {
			for f, row := range covariance {
				next[f] = dot(row, unit)
			}
			add(next, shift, unit)
			for _, wider := range axes {
				add(next, -dot(next, wider.unit), wider.unit)
			}
			length = math.Sqrt(dot(next, next))
			for f, x := range next {
				unit[f] = x / length
			}
		}
		axes = append(axes, axis{unit: unit, deviation: e.sample.spread * math.Sqrt(max(0, length-shift))})
	}
	return axes
}

// covariance returns the covariance matrix of the states, divided by the squared spread.
func (s sample) covariance() [][]float64 {
	covariance := matrix(len(s.mean), len(s.mean))
	for _, state := range s.states {
		offset := s.offset(state.Features)
		for f, x := range offset {
			add(covariance[f], x/s.spread/s.spread/float64(len(s.states)), offset)
		}
	}
	return covariance
}

// offset returns the features minus their mean.
func (s sample) offset(features []float64) []float64 {
	offset := slices.Clone(features)
	add(offset, -1, s.mean)
	return offset
}

func matrix(rows, columns int) [][]float64 {
	return slices.Collect(slices.Chunk(make([]float64, rows*columns), columns))
}

func dot(a, b []float64) float64 {
	sum := 0.0
	for i, x := range a {
		sum += float64(x * b[i])
	}
	return sum
}

// add adds a multiple of a vector to sum.
func add(sum []float64, times float64, vector []float64) {
	for i, x := range vector {
		sum[i] += float64(times * x)
	}
}
