package matrix

import (
	"cmp"
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/cell"
	"github.com/stowroute/stowroute/solver/format/internal/fault"
)

// A label is the name of a row or a column, and the line that it is in.
type label struct {
	name string
	line int
}

const depot = 0

// names finds the node that a label stands for.
type names map[string]int

func newNames(customers []string) names {
	byName := names{}
	// Letter case counts only between customers who differ in nothing else.
	for _, spell := range []func(string) string{strings.ToLower, cell.Tidy} {
		for i, name := range customers {
			byName[spell(cell.Tidy(name))] = 1 + i
		}
	}
	return byName
}

// node takes a name that is no customer's for the depot's.
func (n names) node(name string) int { return cmp.Or(n[name], n[strings.ToLower(name)]) }

// isNeeded reports whether a name is a customer's, or says that it is the depot's.
func (n names) isNeeded(name string) bool {
	return n.node(name) != depot || strings.ToLower(name) == "depot"
}

// nodesOf gives each of some labels a node of its own.
func (n names) nodesOf(labels []label) ([]int, error) {
	nodes := make([]int, len(labels))
	takenBy := map[int]string{}
	for i, own := range labels {
		node := n.node(own.name)
		other, isTaken := takenBy[node]
		if isTaken && node == depot {
			return nil, fault.At(own.line, "neither %s nor %s is a customer, and only one can be the depot",
				fault.Quote(other), fault.Quote(own.name))
		}
		if isTaken {
			return nil, fault.At(own.line, "%s is named twice", fault.Quote(own.name))
		}
		nodes[i] = node
		takenBy[node] = own.name
	}
	return nodes, nil
}
