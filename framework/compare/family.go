package compare

import (
	"strings"

	"github.com/hh/hh/sdk"
)

// What can put instances in one family.
const (
	BySet  = "set"
	ByName = "name"
	ByNone = "none"
)

// Families returns the family of each instance, or nil if there are to be none.
func Families(instances []*sdk.Instance, by string) []string {
	if by == ByNone {
		return nil
	}
	families := make([]string, len(instances))
	for i, in := range instances {
		if families[i] = in.Set; by == ByName {
			families[i] = nameStem(in.Name)
		}
	}
	return families
}

// nameStem returns a name without its serial: what follows the last underscore, or
// else the digits at its end.
func nameStem(name string) string {
	if at := strings.LastIndexByte(name, '_'); at > 0 {
		return name[:at]
	}
	if stem := strings.TrimRight(strings.TrimRight(name, "0123456789"), "-. "); stem != "" {
		return stem
	}
	return name
}
