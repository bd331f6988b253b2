package team

import (
	"sync"
	"testing"

	"github.com/stowroute/stowroute/solver/internal/solution"
	"github.com/stowroute/stowroute/solver/internal/solution/score"
)

func costing(cost float64) solution.Frozen {
	return solution.Frozen{Routes: []solution.FrozenRoute{{Stops: []int32{1}, Score: score.Score{Served: 1, Cost: cost}}}}
}

func TestLockstepDeliversEachRoundWhole(t *testing.T) {
	_, members := New(4, true)
	var all sync.WaitGroup
	for i, m := range members {
		all.Go(func() {
			defer m.Leave()
			// The members leave one by one, after 50, 100, 150 and 200 rounds.
			for round := range 50 * (i + 1) {
				m.Send(News{Best: costing(float64(round))})
				received := m.Receive()
				if want := 3 - round/50; len(received) != want {
					t.Errorf("round %d brings %d news, want %d", round, len(received), want)
				}
				for _, news := range received {
					if from := news.Best.Score().Cost; from != float64(round) {
						t.Errorf("round %d brings news of round %v", round, from)
					}
				}
			}
		})
	}
	all.Wait()
}

func TestUnreadNewsIsBounded(t *testing.T) {
	_, members := New(2, false)
	for round := range 1000 {
		members[0].Send(News{Best: costing(float64(round))})
	}
	if received := members[1].Receive(); len(received) != mostUnread || received[mostUnread-1].Best.Score().Cost != 999 {
		t.Errorf("%d news are kept, or not the latest", len(received))
	}
}
