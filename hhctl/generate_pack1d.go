package main

import (
	"fmt"
	"strconv"

	"github.com/hh/hh/framework/generate"
	"github.com/hh/hh/sdk"
)

// pack1dSpace returns the instances of one-dimensional bin packing that the flags allow.
func (o generateOptions) pack1dSpace() generate.Space {
	capacity := []int{o.capacity.value}
	return generate.Space{Length: o.items.value, Min: o.min.value, Max: o.max.value, Instance: func(sizes []int) *sdk.Instance {
		return &sdk.Instance{Shared: capacity, Width: 1, Items: sizes}
	}}
}

// encodeBPP returns the number of items, the capacity and the sizes, one on a line.
func encodeBPP(in *sdk.Instance) []byte {
	text := fmt.Appendf(nil, "%d\n%d\n", in.Len(), in.Shared[0])
	for _, size := range in.Items {
		text = append(strconv.AppendInt(text, int64(size), 10), '\n')
	}
	return text
}
