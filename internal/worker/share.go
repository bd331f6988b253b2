package worker

import (
	"context"
	"math/bits"
	"slices"

	"github.com/stowroute/stowroute/internal/convert"
	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/solver"
)

// share offers this worker's routes in its next checkpoint, and reads those of
// its peers. The solver verifies what it is given.
func (w *worker) share(ctx context.Context, own solver.Offer) (offers []solver.Offer) {
	routes := convert.RoutesOf(own.Routes)
	w.mu.Lock()
	w.result.Routes = routes
	w.mu.Unlock()
	for _, peer := range peers(w.Index, w.input.Workers(), w.rounds) {
		offer, err := w.offerOf(ctx, peer)
		if err == nil {
			offers = append(offers, offer)
		} else if ctx.Err() == nil {
			w.Log.Warn("a peer's result was passed over", "peer", peer, "fault", err)
		}
	}
	w.rounds++
	return offers
}

func (w *worker) offerOf(ctx context.Context, peer int) (offer solver.Offer, err error) {
	stored, err := w.getOnce(ctx, run.ResultName(w.Run, peer))
	if err != nil {
		return offer, err
	}
	result, err := run.ReadResult(stored)
	if result == nil || err != nil {
		return offer, err
	}
	offer.Best, err = convert.ModelSolution(result.Solution)
	if err != nil {
		return offer, err
	}
	offer.Routes, err = convert.ModelRoutes(result.Routes)
	return offer, err
}

// peers are at most two workers, at distances that double from round to round.
// Reads so grow with the number of workers, and news still reaches all in a
// number of rounds that grows with its logarithm. They lie at lower indexes,
// which have already started when parallelism is capped.
func peers(index, workers, round int) []int {
	strides := bits.Len(uint(workers - 1))
	peer := func(turn int) int { return (index + workers - 1<<(turn%strides)) % workers }
	return slices.Compact([]int{peer(2 * round), peer(2*round + 1)})
}
