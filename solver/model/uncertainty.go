package model

import (
	"cmp"
	"fmt"
)

const (
	defaultSamples   = 1000
	defaultScenarios = 100
	maxSamples       = 5000
	maxDays          = 2000
)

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
	samples = cmp.Or(u.Samples, defaultSamples)
	scenarios = cmp.Or(u.Scenarios, min(defaultScenarios, samples))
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

func (p *Problem) checkUncertainty() *Fault {
	u := &p.Uncertainty
	samples, scenarios := u.SampleSizes()
	fault := cmp.Or(
		checkProbability(u.Probability),
		checkRange("samples", float64(samples), 1, maxSamples),
		checkRange("scenarios", float64(scenarios), 1, maxSamples),
	)
	switch {
	case fault != nil:
		return fault
	case scenarios > samples:
		const message = "cannot keep %d scenarios of %d samples; keep fewer or sample more"
		return faultAt("scenarios", message, scenarios, samples)
	case u.Method == History:
		return p.checkHistory().under("history")
	case u.Method != "" && u.Method != Exact && u.Method != Sampled:
		return faultAt("method", "%q is not one of Exact, Sampled and History", u.Method)
	case len(u.Days) > 0:
		return faultAt("history", "is read only by the method History; set that method, or remove the history")
	}
	return nil
}

func (p *Problem) checkHistory() *Fault {
	switch count := len(p.Uncertainty.Days); {
	case count == 0:
		return faultAt("", "is empty; the method History needs at least one past day")
	case count > maxDays:
		return faultAt("", "%d days are over the limit of %d", count, maxDays)
	}
	known := p.customerNames()
	anyoneOrdered := false
	for i, day := range p.Uncertainty.Days {
		for k, name := range day.Present {
			if !known[name] {
				return faultAt(fmt.Sprintf("days[%d].present[%d]", i, k), "%q is not a customer of this plan", name)
			}
			anyoneOrdered = true
		}
	}
	if !anyoneOrdered {
		return faultAt("", "is empty: nobody ordered on any of its days")
	}
	return nil
}
