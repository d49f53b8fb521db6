package direct

import (
	"bytes"
	"math/rand/v2"
	"testing"

	protobuf "google.golang.org/protobuf/proto"

	"github.com/hh/hh/sdk/proto"
)

func TestBorrowingReadsWhatUnmarshalDoes(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	whole, err := protobuf.Marshal(&proto.PlayRequest{
		Open:      &proto.PlayOpen{Domain: "toy", Seed: 3},
		Instances: []*proto.Instance{{Name: "a", Items: make([]int64, 300)}, {Name: "b", Items: []int64{1, 2}}},
		Script:    bytes.Repeat([]byte{0x1a, 1, 7}, 300),
		Values:    []byte("12345678"),
	})
	if err != nil {
		t.Fatal(err)
	}
	for trial := range 3000 {
		data := bytes.Clone(whole)
		for range trial % 3 {
			data[random.IntN(len(data))] = byte(random.Uint32())
		}
		var got, want proto.PlayRequest
		gotErr, wantErr := unmarshalBorrowing(data, &got), protobuf.Unmarshal(data, &want)
		if (gotErr == nil) != (wantErr == nil) || gotErr == nil && !protobuf.Equal(&got, &want) {
			t.Fatalf("trial %d: got %v (%v), want %v (%v)", trial, &got, gotErr, &want, wantErr)
		}
		if clear(data); trial == 0 && got.Script[0] != 0 {
			t.Error("the script was copied")
		}
	}
}
