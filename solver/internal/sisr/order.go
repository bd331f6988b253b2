package sisr

import (
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/random"
	"github.com/stowroute/stowroute/solver/internal/route"
)

// insertionOrders have a key for each visit, by which customers are inserted, the lowest first.
type insertionOrders struct {
	// nearFirst is the distance from the nearest start, and farFirst its negative.
	nearFirst, farFirst []float64
	byRules             [][]float64
}

func newInsertionOrders(p *problem.Problem) insertionOrders {
	orders := insertionOrders{
		nearFirst: make([]float64, len(p.Visits)),
		farFirst:  make([]float64, len(p.Visits)),
		byRules:   route.InsertionOrders(p),
	}
	for _, visit := range p.Customers {
		orders.nearFirst[visit] = p.FromStart(visit)
		orders.farFirst[visit] = -orders.nearFirst[visit]
	}
	return orders
}

func (n *inserter) fromStart(visit int32) float64 { return n.orders.nearFirst[visit] }

// order sorts the customers by one key that is drawn at random, or else shuffles them.
func (n *inserter) order(visits []int32) {
	byRules := n.orders.byRules
	switch drawn := n.random.Float(); {
	case len(byRules) > 0 && n.random.Chance(n.ByRule):
		n.sortByKey(visits, byRules[n.random.Below(len(byRules))])
	case drawn < n.ByDifficulty:
		n.sortByKey(visits, n.absences.insertionKey)
	case drawn < n.ByDifficulty+n.FarFirst:
		n.sortByKey(visits, n.orders.farFirst)
	case drawn < n.ByDifficulty+n.FarFirst+n.NearFirst:
		n.sortByKey(visits, n.orders.nearFirst)
	default:
		random.Shuffle(visits, n.random)
	}
}

type ranked struct {
	key   float64
	visit int32
}

// sortByKey is a stable insertion sort, which is the quickest for the few that a ruin removes.
func (n *inserter) sortByKey(visits []int32, keys []float64) {
	list := n.ranked[:0]
	for _, visit := range visits {
		own := ranked{key: keys[visit], visit: visit}
		list = append(list, own)
		at := len(list) - 1
		for ; at > 0 && list[at-1].key > own.key; at-- {
			list[at] = list[at-1]
		}
		list[at] = own
	}
	for i := range list {
		visits[i] = list[i].visit
	}
	n.ranked = list
}
