// Package scenario turns a problem's uncertainty into weighted days.
//
// Stored plans are checked against these days, so the same problem must give
// the same days in every release.
package scenario

import (
	"math/bits"
	"math/rand/v2"
	"slices"

	"github.com/stowroute/stowroute/solver/model"
)

// Scenario is one day, and the share of all days that it stands for.
type Scenario struct {
	// present has a bit for each customer.
	present []uint64
	Weight  float64
}

// Has reports whether the customer with the given index orders on this day.
func (s *Scenario) Has(customer int) bool { return s.present[customer/64]>>(customer%64)&1 == 1 }

func (s *Scenario) add(customer int) { s.present[customer/64] |= 1 << (customer % 64) }

// emptyDay is one of so many days of equal weight, on which nobody orders yet.
func emptyDay(p *model.Problem, days int) Scenario {
	return Scenario{present: make([]uint64, (len(p.Customers)+63)/64), Weight: 1 / float64(days)}
}

// differences counts the customers who order on just one of two days.
func differences(a, b *Scenario) int {
	count := 0
	for i, word := range a.present {
		count += bits.OnesCount64(word ^ b.present[i])
	}
	return count
}

// Of gives the days that the problem's method averages over, and nil for Exact.
func Of(p *model.Problem) []Scenario {
	switch p.Uncertainty.Method {
	case model.Sampled:
		samples, kept := p.Uncertainty.SampleSizes()
		return reduce(merge(Sample(p, samples, p.Uncertainty.Seed, 0)), kept)
	case model.History:
		return merge(pastDays(p))
	default:
		return nil
	}
}

// Sample draws days on which customers order independently. Each stream of a
// seed gives other days.
func Sample(p *model.Problem, count int, seed, stream uint64) []Scenario {
	random := rand.NewPCG(seed, stream)
	days := make([]Scenario, count)
	for d := range days {
		days[d] = emptyDay(p, count)
		for i := range p.Customers {
			// The top 53 bits make a number from 0 up to 1.
			draw := float64(random.Uint64()>>11) / (1 << 53)
			if draw < p.Probability(i) {
				days[d].add(i)
			}
		}
	}
	return days
}

func pastDays(p *model.Problem) []Scenario {
	index := make(map[string]int, len(p.Customers))
	for i := range p.Customers {
		index[p.Customers[i].Name] = i
	}
	days := make([]Scenario, len(p.Uncertainty.Days))
	for d, day := range p.Uncertainty.Days {
		days[d] = emptyDay(p, len(days))
		for _, name := range day.Present {
			days[d].add(index[name])
		}
	}
	return days
}

// merge folds equal days into the first of them.
func merge(days []Scenario) []Scenario {
	var distinct []Scenario
	byHash := map[uint64][]int{}
	for _, day := range days {
		hash := day.hash()
		alike := byHash[hash]
		if at := slices.IndexFunc(alike, func(i int) bool { return differences(&distinct[i], &day) == 0 }); at >= 0 {
			distinct[alike[at]].Weight += day.Weight
			continue
		}
		byHash[hash] = append(alike, len(distinct))
		distinct = append(distinct, day)
	}
	return distinct
}

func (s *Scenario) hash() uint64 {
	var hash uint64
	for _, word := range s.present {
		hash = bits.RotateLeft64(hash, 23)*0x9e3779b97f4a7c15 + word
	}
	return hash
}
