package search

import "github.com/stowroute/stowroute/solver/internal/task"

// penalties price the customers who wait for a place, which is how the search
// crosses plans that a limited fleet cannot drive.
type penalties struct {
	// searching is set while no plan has served everyone and one still may.
	searching bool

	price float64 // of a customer of weight 1, in the schedule's scale
	scale float64
	// size is each customer's share of a vehicle, the mean being 1.
	size []float64
	// grudge grows while a customer waits, so that others take a turn.
	grudge []float64
	// bySize is how much of a penalty follows size. It is negative when not
	// everyone can be served, since leaving out large orders serves more.
	bySize     float64
	overloaded bool
}

const (
	leastPrice, mostPrice = 3, 300
	// In each tick the price rises while anyone waits, and otherwise falls.
	priceRise, priceFall = 1.02, 1.005
	grudgePerTick        = 0.01
	usualBySize          = 0.5
	// A price that no saving in distance can match.
	absolutePrice = 1e6
	// The share of the budget after which the search settles for serving most.
	giveUpAt = 0.7
)

func newPenalties(t *task.Task) penalties {
	w := penalties{price: 20, bySize: usualBySize, size: make([]float64, len(t.Nodes)), grudge: make([]float64, len(t.Nodes))}
	weight, area := demand(t, t.Customers)
	var capacity, floor float64
	var largest task.Vehicle
	for _, v := range t.Vehicles {
		capacity, floor = capacity+float64(v.Count)*float64(v.Capacity), floor+float64(v.Count)*float64(v.Area)
		largest.Capacity, largest.Area = max(largest.Capacity, v.Capacity, 1), max(largest.Area, v.Area, 1)
	}
	w.overloaded = weight > capacity || area > floor

	// Whichever of weight and floor is scarcer counts for more.
	byWeight, byArea := weight/float64(largest.Capacity), area/float64(largest.Area)
	byWeight, byArea = byWeight*byWeight/float64(largest.Capacity), byArea*byArea/float64(largest.Area)
	mean := (weight*byWeight + area*byArea) / float64(len(t.Customers))
	for _, node := range t.Customers {
		if w.size[node] = 1; mean > 0 {
			w.size[node] = (float64(t.Nodes[node].Weight)*byWeight + float64(t.Nodes[node].Area)*byArea) / mean
		}
	}
	return w
}

// insistence orders the customers for insertion, the hardest to place highest.
func (w *penalties) insistence(node int32) float64 {
	if w.bySize < 0 {
		return -w.size[node]
	}
	return w.size[node] + w.grudge[node]
}

func (w *penalties) total(waiting []int32) float64 {
	weight := 0.0
	for _, node := range waiting {
		weight += 1 + w.bySize*(w.size[node]-1) + w.grudge[node]
	}
	return weight * w.price * w.scale
}

// adapt is called once a tick.
func (w *penalties) adapt(p *plan, best task.Score, s *schedule, spent float64) {
	w.scale = s.scale
	everyone := best.Served == len(p.task.Customers)
	w.searching = !everyone && !w.overloaded && spent < giveUpAt
	switch {
	case !everyone && !w.searching:
		clear(w.grudge)
		if w.price, w.bySize = absolutePrice, -0.02; spent > (1+giveUpAt)/2 {
			w.bySize = -1e-12
		}
	case len(p.waiting) > 0:
		w.price, w.bySize = min(mostPrice, w.price*priceRise), usualBySize
		for _, node := range p.waiting {
			w.grudge[node] += grudgePerTick
		}
	default:
		w.price, w.bySize = max(leastPrice, min(mostPrice, w.price/priceFall)), usualBySize
	}
	for _, node := range p.task.Customers {
		if w.grudge[node] *= 0.998; w.grudge[node] < 1e-6 {
			w.grudge[node] = 0
		}
	}
}
