package lategc

import (
	"os"
	"runtime"
	"runtime/metrics"
	"testing"
)

var percentAtStart uint64

func TestMain(m *testing.M) {
	percentAtStart = currentPercent()
	m.Run()
}

func currentPercent() uint64 {
	sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

func TestOnlyTheFirstCollectionIsLate(t *testing.T) {
	if os.Getenv("GOGC") != "" {
		t.Skip("GOGC is set")
	}
	if percentAtStart != 400 {
		t.Errorf("the process started with GOGC at %d, want 400", percentAtStart)
	}
	for tries := 0; currentPercent() != 100; tries++ {
		if runtime.GC(); tries == 1000 {
			t.Fatalf("GOGC stays at %d after collections", currentPercent())
		}
	}
}
