package search

import (
	"math"

	"github.com/stowroute/stowroute/solver/internal/task"
)

// knack learns which loads are harder to pack in order than their area
// suggests. It is a logistic regression on a route's stops and on its legs,
// since some customers' pieces stand badly behind each other.
type knack struct {
	nodes []task.Node
	terms []term // by hash; a clash only blurs two of them
	// byFill is the odds of the plain load, so that terms need not explain them.
	byFill [101]term
}

type term struct{ weight, seen float32 }

const (
	knackTerms = 1 << 15
	// The fill at which a plain load is as likely to pack as not.
	evenFill = 82
	// How fast weights learn, and the log odds that one percent of fill is worth.
	knackRate, oddsPerPercent = 0.25, 0.3
)

func newKnack(t *task.Task) *knack {
	if !t.Problem.Loading.Sequential {
		return &knack{}
	}
	k := &knack{nodes: t.Nodes, terms: make([]term, knackTerms)}
	for fill := range k.byFill {
		k.byFill[fill].weight = oddsPerPercent * float32(evenFill-fill)
	}
	return k
}

// leg is the term of two nodes in either order, or of one node twice.
func (k *knack) leg(a, b int32) *term {
	return &k.terms[(k.nodes[a].Key+k.nodes[b].Key)>>40%knackTerms]
}

// of is what the stops add to the log odds that their load packs.
func (k *knack) of(stops []int32) (odds float32) {
	if k.terms == nil {
		return 0
	}
	previous := int32(0)
	for _, stop := range stops {
		odds, previous = odds+k.leg(stop, stop).weight+k.leg(previous, stop).weight, stop
	}
	return odds + k.leg(previous, 0).weight
}

// with is what one more stop adds, between two nodes.
func (k *knack) with(before, stop, after int32) float32 {
	if k.terms == nil {
		return 0
	}
	return k.leg(stop, stop).weight + k.leg(before, stop).weight + k.leg(stop, after).weight - k.leg(before, after).weight
}

// learn takes the result of a first attempt.
func (k *knack) learn(stops []int32, fill int, packed bool) {
	if k.terms == nil {
		return
	}
	surprise := -1 / (1 + float32(math.Exp(-float64(k.byFill[fill].weight+k.of(stops)))))
	if packed {
		surprise++
	}
	k.byFill[fill].learn(surprise)
	previous := int32(0)
	for _, stop := range stops {
		k.leg(stop, stop).learn(surprise)
		k.leg(previous, stop).learn(surprise)
		previous = stop
	}
	k.leg(previous, 0).learn(surprise)
}

// learn takes a step of AdaGrad (Duchi, Hazan and Singer 2011).
func (t *term) learn(surprise float32) {
	t.seen += surprise * surprise
	t.weight += knackRate * surprise / float32(math.Sqrt(float64(t.seen)+0.5))
}

// tightness is the fill of a plain load that is as hard to pack.
func (k *knack) tightness(fill int, odds float32) int {
	if k.terms == nil {
		return fill
	}
	return int(evenFill + 0.5 - (k.byFill[fill].weight+odds)/oddsPerPercent)
}
