package budget

import (
	"context"
	"testing"
	"testing/synctest"
	"time"
)

// Under synctest the clock is simulated, so these tests are exact and take no time.

func wantState(t *testing.T, b Budget, iterations int64, spent float64, over bool) {
	t.Helper()
	synctest.Wait()
	if got := b.Spent(iterations); got != spent {
		t.Errorf("after %d iterations %v is spent, not %v", iterations, got, spent)
	}
	if got := b.Over(iterations); got != over {
		t.Errorf("after %d iterations Over is %t", iterations, got)
	}
}

func TestIterationsAlonePaceABudgetThatHasThem(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		b := New(ctx, 100)
		time.Sleep(45 * time.Second)
		wantState(t, b, 25, 0.25, false)
		wantState(t, b, 100, 1, true)
		wantState(t, b, 200, 1, true)
	})
}

func TestTheClockTakesOverFromIterationsThatWouldNotEndInTime(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), 64*time.Second)
		defer cancel()
		b := New(ctx, 100)
		time.Sleep(60 * time.Second)
		wantState(t, b, 25, 0.5, false)
		wantState(t, b, 75, 0.75, false)
	})
}

func TestTimePacesABudgetWithNoIterations(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		b := New(ctx, 0)
		time.Sleep(45 * time.Second)
		wantState(t, b, 1_000_000, 0.75, false)
		time.Sleep(15 * time.Second)
		wantState(t, b, 0, 1, true)
	})
}

func TestABudgetEndsWithItsContext(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		b := New(ctx, 100)
		wantState(t, b, 0, 0, false)
		cancel()
		wantState(t, b, 0, 1, true)
		if !New(ctx, 100).Stopped() {
			t.Error("a budget is not stopped at once, though its context had ended")
		}
	})
}

func TestSleepReportsWhetherItsTimePassed(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		first := Sleep(ctx, 45*time.Second)
		second := Sleep(ctx, 45*time.Second)
		if !first || second {
			t.Errorf("in a minute, two sleeps of 45 s report %t and %t", first, second)
		}
	})
}

func TestWorkIsOverdueAMomentAfterItsContextEnds(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		ctx, cancel := context.WithCancel(t.Context())
		b := New(ctx, 1)
		later, release := WithGrace(ctx)
		defer release()
		cancel()
		time.Sleep(grace - time.Millisecond)
		if !b.Stopped() || b.Overdue() || later.Err() != nil {
			t.Error("there is no grace")
		}
		time.Sleep(2 * time.Millisecond)
		if !b.Overdue() || later.Err() == nil {
			t.Error("the grace has no end")
		}
	})
}
