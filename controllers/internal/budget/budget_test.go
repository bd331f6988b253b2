package budget

import (
	"testing"
	"time"

	"k8s.io/apimachinery/pkg/types"
)

func TestTheRatesOfAllRunsStayWithinHalfTheBudget(t *testing.T) {
	const mostOfOneRun = 60e6
	for _, size := range []int64{16 << 20, defaultBytes, 64 << 30} {
		for runs := 1; runs <= 1000; runs++ {
			each := (checkpointParts + statusParts) * New(size).partRate(runs) * int64(Window.Seconds())
			all := each * int64(runs)
			isWasteful := each < mostOfOneRun && all < size/6
			if all > size/2 || each > mostOfOneRun || isWasteful {
				t.Fatalf("of %d bytes, each of %d runs may write %d", size, runs, each)
			}
		}
	}
}

func TestWorkersShareTheirRunsRate(t *testing.T) {
	// Half of this is 80,000 bytes a second: 60,000 for checkpoints and 20,000 for progress.
	b := New(96e6)
	if rate := b.CheckpointRate(2, 3); rate != 10_000 {
		t.Errorf("one of three workers, in one of two runs, may write %d", rate)
	}
	if pause := b.ProgressPause(1, 100_000); pause != 5*time.Second {
		t.Errorf("a plan of 100,000 bytes pauses for %v", pause)
	}
}

func TestReservationsStayWithinHalfTheBudget(t *testing.T) {
	b := New(1600)
	began := time.Now()
	if !b.HasRoom(types.NamespacedName{Name: "looking"}, 700, began) {
		t.Fatal("an empty budget has no room")
	}
	for _, step := range []struct {
		run   string
		bytes int64
		after time.Duration
		want  bool
	}{
		{run: "first", bytes: 500, want: true},
		{run: "first", bytes: 500, want: true},
		{run: "second", bytes: 301},
		{run: "small", bytes: 100, after: time.Minute, want: true},
		{run: "huge", bytes: 9000, after: Window - time.Second},
		{run: "huge", bytes: 9000, after: Window, want: true},
		{run: "tiny", bytes: 1, after: Window},
		{run: "small again", bytes: 100, after: Window + time.Minute, want: true},
	} {
		name := types.NamespacedName{Name: step.run}
		now := began.Add(step.after)
		hadRoom := b.HasRoom(name, step.bytes, now)
		reserved := b.Reserve(name, step.bytes, now)
		if hadRoom != step.want || reserved != step.want {
			t.Fatalf("%+v goes the other way, with %v reserved", step, b.reserved)
		}
	}
}
