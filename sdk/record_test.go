package sdk

import (
	"encoding/json"
	"testing"
)

func TestARecordKeepsItsOrderAndItsDigits(t *testing.T) {
	const text = `{"z":0.10,"a":[{"y":null,"b":"x"},[]],"m":true}`
	var r Record
	if err := json.Unmarshal([]byte(text), &r); err != nil {
		t.Fatal(err)
	}
	if got, err := json.Marshal(r); string(got) != text || err != nil {
		t.Errorf("got %s and %v", got, err)
	}
	if err := json.Unmarshal([]byte(`[1]`), &r); err == nil {
		t.Error("a list is taken for a record")
	}
}
