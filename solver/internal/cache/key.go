package cache

import "github.com/stowroute/stowroute/solver/internal/task"

// Key identifies a load: a set of customers or, with an unloading order, their
// sequence up to reversal. It is a sum, so one more stop changes it in
// constant time.
type Key uint64

// Keys makes the keys of one task.
type Keys struct {
	nodes      []task.Node
	sequential bool
}

// NewKeys returns the task's Keys.
func NewKeys(t *task.Task) Keys { return Keys{t.Nodes, t.Problem.Loading.Sequential} }

// Of is the key of a route's load.
func (k *Keys) Of(stops []int32) Key {
	key, previous := Key(0), int32(0)
	for _, stop := range stops {
		key, previous = k.With(key, previous, stop, 0), stop
	}
	return key
}

// With is the key after a stop is added between two nodes.
func (k *Keys) With(key Key, before, stop, after int32) Key {
	own := k.nodes[stop].Key
	if !k.sequential {
		return key + Key(own)
	}
	// The sum over a route's legs, each the same in both directions.
	a, b := k.nodes[before].Key, k.nodes[after].Key
	return key + Key(task.Mix(a+own)+task.Mix(own+b)-task.Mix(a+b))
}
