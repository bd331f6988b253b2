package matrix

import (
	"strings"

	"github.com/stowroute/stowroute/solver/format/internal/fault"
	"github.com/stowroute/stowroute/solver/model"
)

// A label is the name of a row or a column, and the line that it is in.
type label struct {
	name string
	line int
}

const depot = 0

// names finds the node that a label stands for, through the model's directory.
type names struct {
	customers []string
	directory *model.Directory
}

func newNames(customers []string) names {
	in := model.Instance{Customers: make([]model.Customer, len(customers))}
	for i, name := range customers {
		in.Customers[i].Name = name
	}
	return names{customers: customers, directory: in.Directory()}
}

// node takes a name that is no customer's for the depot's.
func (n names) node(name string) int {
	for _, spelling := range []string{name, strings.ToLower(name)} {
		if found := n.directory.Mentioned(spelling, ""); len(found) == 1 && isWhole(name, n.customers[found[0]]) {
			return 1 + found[0]
		}
	}
	return depot
}

// isWhole is false for a name that lacks the brackets of a customer's. A matrix has a row for each stop, so there
// "York" is not "York (shop)", and may be the depot.
func isWhole(name, customer string) bool {
	return strings.Contains(name, " (") == strings.Contains(customer, " (")
}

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
