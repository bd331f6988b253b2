// Package prepare makes a problem ready for a search.
package prepare

import (
	"context"

	"github.com/stowroute/stowroute/internal/tuning"
	"github.com/stowroute/stowroute/solver/internal/explain"
	"github.com/stowroute/stowroute/solver/internal/problem"
	"github.com/stowroute/stowroute/solver/internal/route"
	"github.com/stowroute/stowroute/solver/model"
)

// Problem gives a valid problem without the customers that no vehicle can serve,
// and with the neighbours of the others.
func Problem(m *model.Problem, parameters *tuning.Neighbours) *problem.Problem {
	p, _ := WithoutNeighbours(context.Background(), m, parameters.MostTabled) // that context never ends
	route.FindNeighbours(p, parameters)
	return p
}

// WithoutNeighbours is Problem for those who judge routes, and search for none. Its only error is that of the context.
func WithoutNeighbours(ctx context.Context, m *model.Problem, mostTabled int) (*problem.Problem, error) {
	p := problem.New(m, mostTabled)
	explainer := explain.New(p)
	obstacles := map[int32]model.Unserved{}
	for _, visit := range p.Customers {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if obstacle, impossible := explainer.Obstacle(visit); impossible {
			obstacles[visit] = obstacle
		}
	}
	p.Exclude(obstacles)
	return p, nil
}

// Sub is [problem.Problem.Sub], with its neighbours.
func Sub(p *problem.Problem, customers []int32, vehicles [][]int32, parameters *tuning.Neighbours) *problem.Problem {
	sub := p.Sub(customers, vehicles, parameters.MostTabled)
	route.FindNeighbours(sub, parameters)
	return sub
}
