package itemfile

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/hh/hh/sdk"
)

// startsJSON tells the start of JSON from a title in brackets.
func startsJSON(text string) bool {
	inner := strings.TrimLeft(text[1:], " \t")
	return text[0] == '{' || text[0] == '[' && (inner == "" || strings.IndexByte(`{["]-0123456789`, inner[0]) >= 0)
}

// ReadJSON reads a file in the format [JSON].
func (s Schema) ReadJSON(f *sdk.File) ([]*sdk.Instance, error) {
	j := &jsonReader{Reader: s.NewReader(f)}
	j.line, j.notation.fixed = 1, true
	for j.peek() != 0 || len(j.instances) == 0 {
		if err := j.value("", ""); err != nil {
			return nil, err
		}
	}
	for i, in := range j.instances {
		// The name of a material is still there if the instance has none.
		if material := in.Name; material == "" || strings.HasPrefix(material, " (") {
			if in.Name = f.Name + material; material == "" && len(j.instances) > 1 {
				in.Name = fmt.Sprintf("%s_%d", f.Name, i+1)
			}
		}
	}
	return j.instances, nil
}

// maxNesting limits how deep instances lie in arrays and objects.
const maxNesting = 4

// A jsonReader reads instances token by token.
type jsonReader struct {
	*Reader
	instances []*sdk.Instance
	objects   objectRun
	hasBins   bool // whether the instance lists its bins, as those of OR-Datasets do
	depth     int  // of the value being skipped
	nesting   int  // of the value being read
}

// lookAhead returns a reader at the same token. Its errors do not matter, since reading
// in earnest will meet them again.
func (j *jsonReader) lookAhead() *jsonReader {
	return &jsonReader{Reader: &Reader{file: j.file, rest: j.rest}}
}

// value reads one instance, or an array or an object that holds several. In an object,
// the key of an instance is its name, and the key above that is its set.
func (j *jsonReader) value(name, set string) error {
	j.nesting++
	defer func() { j.nesting-- }()
	switch isArray := j.peek() == '['; {
	case j.nesting > maxNesting:
		return j.Errorf("the instances are nested more than %d deep", maxNesting)
	case isArray && j.holdsInstances():
		return j.array(func() error { return j.value("", cmp.Or(name, set)) })
	case isArray:
		if err := j.items(); err != nil {
			return err
		}
		return j.finish(name, set)
	case j.lookAhead().holdsNamedInstances():
		return j.object(func(key string) error { return j.value(key, name) })
	}
	return j.instance(name, set)
}

// holdsInstances reports whether the elements of the array that follows are instances, and not items.
func (j *jsonReader) holdsInstances() bool {
	const widestItem = 3 // A short row of numbers is more likely an item of another domain.
	ahead := j.lookAhead()
	if ahead.accept('['); ahead.peek() != '[' {
		return ahead.hasItems()
	}
	inner := ahead.lookAhead()
	inner.accept('[')
	return inner.peek() == '[' || inner.peek() == '{' || j.draft.width == 1 && ahead.commasAhead() >= widestItem
}

// hasItems moves into the object that follows, and reports whether it has the key "items".
func (j *jsonReader) hasItems() (found bool) {
	_ = j.object(func(key string) error {
		if found = strings.EqualFold(key, "items"); found {
			return errEnough
		}
		return j.skip()
	})
	return found
}

// holdsNamedInstances moves into the object that follows, and reports whether it is one of
// FunSearch's, whose values are instances or sets of them.
func (j *jsonReader) holdsNamedInstances() bool {
	if j.lookAhead().hasItems() {
		return false
	}
	for range maxNesting {
		if !j.accept('{') {
			break
		}
		if _, err := j.scalar(); err != nil || !j.accept(':') {
			break
		}
		if j.lookAhead().hasItems() {
			return true
		}
	}
	return false
}

func (j *jsonReader) instance(name, set string) error {
	var seen []string
	stated := 0
	err := j.object(func(key string) (err error) {
		lower := strings.ToLower(key)
		if slices.Contains(seen, lower) {
			return j.Errorf("the key %s appears twice", quote(key))
		}
		switch lower {
		case "name":
			name, err = j.scalar()
		case "set":
			set, err = j.scalar()
		case "capacity":
			err = j.capacity()
		case "objects":
			err = j.bins()
		case "items":
			err = j.items()
		case "num_items":
			var word string
			if word, err = j.scalar(); err == nil {
				stated, err = j.Count("num_items", word)
			}
		default:
			j.notef("the key %s is not read", quote(key))
			return j.skip()
		}
		seen = append(seen, lower)
		return err
	})
	switch d := &j.draft; {
	case err != nil:
		return err
	case !slices.Contains(seen, "items"):
		return j.Errorf(`the object has no key "items"`)
	case stated > 0 && stated != d.items && stated != len(d.lines):
		return j.Errorf("num_items says %d, but there are %d items", stated, d.items)
	}
	return j.finish(name, set)
}

func (j *jsonReader) finish(name, set string) error {
	instances, err := j.Reader.instances(name)
	for _, in := range instances {
		in.Set = strings.Clone(set)
	}
	j.instances, j.hasBins = append(j.instances, instances...), false
	return err
}

func (j *jsonReader) capacity() error {
	if j.peek() == '{' {
		return j.binsFrom(j.objectRow, "a capacity")
	}
	if err := j.numbers(); err != nil {
		return err
	}
	if len(j.fields) == 1 {
		return j.SetCapacity(j.schema.splitSides(j.fields[0])...)
	}
	return j.SetCapacity(j.fields...)
}

// numbers reads a value, or an array of values, into j.fields.
func (j *jsonReader) numbers() error {
	j.fields = j.fields[:0]
	if j.peek() == '[' {
		return j.array(j.field)
	}
	return j.field()
}

func (j *jsonReader) field() error {
	if len(j.fields) == maxCells {
		return j.Errorf("an item has more than the limit of %d values", maxCells)
	}
	word, err := j.scalar()
	j.fields = append(j.fields, word)
	return err
}

func (j *jsonReader) items() error {
	commas := j.commasAhead()
	if commas >= MaxItems {
		return j.tooManyItems(j.line)
	}
	j.Grow(commas + 1)
	j.objects = objectRun{use: j.addObjects}
	if err := j.array(j.item); err != nil {
		return err
	}
	return j.objects.flush()
}

func (j *jsonReader) item() error {
	if j.peek() == '{' {
		return j.objectRow()
	}
	if err := j.objects.flush(); err != nil {
		return err
	}
	if err := j.numbers(); err != nil {
		return err
	}
	return j.Add("", "", j.fields...)
}
