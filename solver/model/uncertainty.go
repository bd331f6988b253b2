package model

// Method is a way to work out the expected cost of a route.
type Method string

const (
	// Exact takes customers as independent and sums over all days in closed form.
	Exact Method = "Exact"
	// Sampled draws days at random and keeps a representative few.
	Sampled Method = "Sampled"
	// History averages over past days, so it sees who orders together.
	History Method = "History"
)

// Uncertainty says who orders how often. The zero value has everyone order
// every day.
type Uncertainty struct {
	// Probability applies to customers with none of their own. Nil is 1.
	Probability *float64
	// Method is Exact when empty.
	Method Method

	// Samples is how many days Sampled draws. Zero is 1,000.
	Samples int
	// Scenarios is how many of them it keeps. Zero is 100, or Samples if lower.
	Scenarios int
	// Seed fixes the days drawn. It is apart from the search's seed, so that
	// all searches of one problem minimise the same cost.
	Seed uint64

	// Days are the past days of History, which ignores probabilities.
	Days []Day
}

// Day names the customers who ordered on one past day.
type Day struct {
	Present []string
}

// SampleSizes gives Samples and Scenarios with their defaults applied.
func (u *Uncertainty) SampleSizes() (samples, scenarios int) {
	samples, scenarios = u.Samples, u.Scenarios
	if samples == 0 {
		samples = 1000
	}
	if scenarios == 0 {
		scenarios = min(100, samples)
	}
	return samples, scenarios
}

// Probability is the chance that Customers[i] orders on any one day.
func (p *Problem) Probability(i int) float64 {
	switch {
	case p.Customers[i].Probability != nil:
		return *p.Customers[i].Probability
	case p.Uncertainty.Probability != nil:
		return *p.Uncertainty.Probability
	}
	return 1
}

// Uncertain reports whether the cost can differ from day to day.
func (p *Problem) Uncertain() bool {
	for i := range p.Customers {
		if p.Probability(i) < 1 {
			return true
		}
	}
	return p.Uncertainty.Method == History
}
