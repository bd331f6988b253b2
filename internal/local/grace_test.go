package local

import (
	"context"
	"errors"
	"io"
	"testing"
	"testing/synctest"
	"time"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver"
)

// Under synctest the clock is simulated. Ctrl-C comes as the plan's search begins, and that is slow to end.
func TestAfterCtrlCADayHasAMomentAndItsPlanIsKept(t *testing.T) {
	for late, want := range map[time.Duration]error{grace / 2: nil, 2 * grace: ErrDayInterrupted} {
		synctest.Test(t, func(t *testing.T) {
			w := openNorth(t)
			w.Dispatches = []*v1alpha1.Dispatch{{Spec: v1alpha1.DispatchSpec{Plan: "north"}}}
			ctx, cancel := context.WithCancel(t.Context())
			defer cancel()
			how := Solving{Began: time.Now(), Note: func(string) {}, InputNote: func(string) {}}
			how.Watch = func(string, *solver.Options) (func(solver.Progress), func()) {
				cancel()
				return func(solver.Progress) {}, func() { time.Sleep(late) }
			}
			solved, err := w.Solve(ctx, how)
			if !errors.Is(err, want) || len(solved) == 0 || len(solved[0].Solution.Routes) == 0 {
				t.Errorf("after %v, %d are solved, with the error %v", late, len(solved), err)
			}
		})
	}
}

func TestAfterCtrlCAnInputThatDoesNotEndIsGivenUp(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		stdin, writer := io.Pipe()
		defer func() { _ = writer.Close() }()
		ctx, cancel := context.WithCancel(t.Context())
		cancel()
		began := time.Now()
		_, err := OpenUntil(ctx, []string{"-"}, stdin, "")
		if !errors.Is(err, context.Canceled) || time.Since(began) != grace {
			t.Errorf("after %v: %v", time.Since(began), err)
		}
	})
}
