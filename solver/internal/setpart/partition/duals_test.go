package partition

import (
	"math"
	"math/rand/v2"
	"testing"
)

// Columns of consecutive rows have a relaxation as dear as their best
// partition, which is a shortest path.
func TestTheLowerBoundReachesTheLinearOptimum(t *testing.T) {
	for seed := range uint64(10) {
		random := rand.New(rand.NewPCG(seed, 0))
		p := Problem{Rows: MostRows, Limits: []int{MostRows}}
		var upTo [MostRows + 1]float64
		for end := 1; end <= MostRows; end++ {
			upTo[end] = math.Inf(1)
			c := Column{}
			for first := end - 1; first >= max(0, end-12); first-- {
				c.Rows.Add(first)
				c.Cost = 20 + float64(end-first)*(5+5*random.Float64())
				p.Columns = append(p.Columns, c)
				upTo[end] = min(upTo[end], upTo[first]+c.Cost)
			}
		}
		p.UpperBound = 1.1 * upTo[MostRows]
		duals := new(Solver).Relax(p)
		if short := upTo[MostRows] - duals.LowerBound; short < -1e-6 || short > 2*dualTolerance*p.UpperBound {
			t.Errorf("seed %d: the lower bound is %v, and the optimum %v", seed, duals.LowerBound, upTo[MostRows])
		}
		for _, c := range p.Columns {
			if duals.Reduced(&c) < -1e-6 {
				t.Fatalf("seed %d: %+v has a reduced cost of %v", seed, c, duals.Reduced(&c))
			}
		}
	}
}

func TestALimitOnVehiclesHasADual(t *testing.T) {
	// Four rows cost 10 each alone, and 30 or 80 for a pair.
	columns := []Column{{Rows: Rows{0b0011}, Cost: 30}, {Rows: Rows{0b1100}, Cost: 30}, {Rows: Rows{0b0110}, Cost: 80}}
	for row := range 4 {
		columns = append(columns, Column{Rows: Rows{1 << row}, Cost: 10})
	}
	for limit, want := range map[int]float64{2: 60, 3: 50, 4: 40} {
		p := Problem{Rows: 4, Columns: columns, Limits: []int{limit}, UpperBound: 70}
		if got := new(Solver).Relax(p).LowerBound; math.Abs(got-want) > 0.1 {
			t.Errorf("with %d vehicles the lower bound is %v, not %v", limit, got, want)
		}
	}
}
