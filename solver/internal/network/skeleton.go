package network

import "slices"

// A skeleton has so few of the roads of a space that a search on it is quick, and yet its least ways are as short
// as those on all roads. It lacks a road if two others, with a stop nearer to the end, are together no longer.
//
// Where lengths are rounded, that is so for nearly every long road. With Nearest, a road of 1.4 counts as 1, so a
// stop there shortens the way to every place that lies within about 40 degrees of its direction.
type skeleton struct {
	graph Graph
	// closedTo has for each node those to which its roads are closed, in the direction of the graph.
	closedTo [][]int
	boxes    tree
	// firstAt has the first node at each place.
	firstAt map[[3]float64]int
	// links has the roads from each node. They are nil until they are needed.
	links [][]link
	// linkCount is that of all nodes together.
	linkCount int
	// work counts the lines that have been measured to choose the links. Each takes as long as a pair of a search.
	work int
	// fan chooses the links of one node after another.
	fan fan
}

// A link is a road of a skeleton.
type link struct {
	to     int
	length float64
}

func newSkeleton(graph Graph, closedTo [][]int) *skeleton {
	places := graph.Space.Places
	k := &skeleton{
		graph:    graph,
		closedTo: closedTo,
		boxes:    newTree(places),
		firstAt:  make(map[[3]float64]int, len(places)),
		links:    make([][]link, len(places)),
	}
	k.fan = fan{skeleton: k, tolerance: graph.Space.tolerance()}
	for node, place := range slices.Backward(places) {
		k.firstAt[place] = node
	}
	return k
}

func (k *skeleton) linksFrom(node int) []link {
	if k.links[node] == nil {
		k.links[node] = k.chooseLinks(node)
		k.linkCount += len(k.links[node])
	}
	return k.links[node]
}

func (k *skeleton) chooseLinks(from int) []link {
	first := k.firstAt[k.graph.Space.Places[from]]
	if first == from || k.graph.isClosed(from, first) {
		return k.fan.spreadFrom(from)
	}
	// The first node at a place has the roads for all that are there, but for those that are closed to it.
	links := []link{{to: first}}
	for _, to := range k.closedTo[first] {
		if to != from && !k.graph.isClosed(from, to) {
			links = append(links, link{to: to, length: k.graph.Step(from, to)})
		}
	}
	return links
}
