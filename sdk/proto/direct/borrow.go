package direct

import (
	"slices"

	"google.golang.org/protobuf/encoding/protowire"
	"google.golang.org/protobuf/proto"
	"google.golang.org/protobuf/reflect/protoreflect"
)

// unmarshalBorrowing is [proto.Unmarshal] for an empty message, but its own fields of bytes point into data.
func unmarshalBorrowing(data []byte, message proto.Message) error {
	const leastWorthwhile = 1 << 10
	if len(data) < leastWorthwhile {
		return proto.Unmarshal(data, message)
	}
	m := message.ProtoReflect()
	for len(data) > 0 {
		number, wireType, size := protowire.ConsumeField(data)
		if size < 0 {
			return protowire.ParseError(size)
		}
		field := m.Descriptor().Fields().ByNumber(number)
		if field != nil && field.Kind() == protoreflect.BytesKind && !field.IsList() && wireType == protowire.BytesType {
			_, _, tagSize := protowire.ConsumeTag(data)
			value, _ := protowire.ConsumeBytes(data[tagSize:])
			m.Set(field, protoreflect.ValueOfBytes(slices.Clip(value)))
		} else if err := (proto.UnmarshalOptions{Merge: true}).Unmarshal(data[:size], message); err != nil {
			return err
		}
		data = data[size:]
	}
	return nil
}
