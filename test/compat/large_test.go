//go:build compat

package compat_test

import (
	"fmt"
	"math/rand/v2"
	"strconv"
	"strings"
	"testing"
)

// This file makes the plans that are too large to keep in testdata.

// joined puts together the texts for 0 to n-1.
func joined(n int, separator string, each func(int) string) string {
	parts := make([]string, n)
	for i := range parts {
		parts[i] = each(i)
	}
	return strings.Join(parts, separator)
}

// inlinePlan is the manifest of a plan whose spec is given in YAML's flow style.
func inlinePlan(name, spec string) string {
	const format = "apiVersion: routing.stowroute.dev/v1alpha1\nkind: RoutingPlan\nmetadata: {name: %s}\nspec: %s"
	return fmt.Sprintf(format, name, strings.Join(strings.Fields(spec), " "))
}

// overflowing is a plan whose solution is too large for its status.
func overflowing() string {
	item := fmt.Sprintf("{name: %s, width: 0.05, length: 0.05, count: 800}", strings.Repeat("n", 60))
	customers := joined(8, ",", func(i int) string {
		return fmt.Sprintf("{name: c%d, point: [%[1]d, 5], items: [%s]}", i, item)
	})
	return inlinePlan("overflowing", `{search: {iterations: 1}, instance: {
		depot: {point: [0, 0]}, vehicles: [{name: truck, width: 2.4, length: 6}], customers: [`+customers+"]}}")
}

// matrixPlan is the manifest that a release converts a matrix to. Its customers are c0, c1 and so on.
func (r release) matrixPlan(t *testing.T, name string, customers int, entry func(from, to int) string) string {
	orders := "customer,weight\n" + joined(customers, "\n", func(i int) string { return fmt.Sprintf("c%d,1", i) })
	matrix := joined(customers+1, "\n", func(from int) string {
		return joined(customers+1, ",", func(to int) string {
			if from == to {
				return "0"
			}
			return entry(from, to)
		})
	})
	return r.run(t, "convert --vehicle capacity=20 --iterations 1",
		tempFile(t, name+".csv", orders), "--distances", tempFile(t, "distances.csv", matrix))
}

// splitSnapshot is a plan whose snapshot takes several ConfigMaps, since its matrix does not compress.
func (r release) splitSnapshot(t *testing.T) string {
	random := rand.New(rand.NewPCG(1, 0))
	return r.matrixPlan(t, "split", 500, func(_, _ int) string {
		return strconv.FormatFloat(50+50*random.Float64(), 'f', 9, 64)
	})
}

// manyClosedRoads is a plan whose snapshot has a bitmap of them, since they are over 100,000.
func (r release) manyClosedRoads(t *testing.T) string {
	return r.matrixPlan(t, "closed", 340, func(from, to int) string {
		if from > 0 && to > 0 && (from+2*to)%17 != 0 {
			return "x"
		}
		return strconv.Itoa(10 + (from+to)%7)
	})
}

// longHistory is a plan whose snapshot has a bitmap of past orders, since they are over 100,000.
func (r release) longHistory(t *testing.T) string {
	const customers, days = 80, 1500
	orders := "customer,x,y,weight\n" + joined(customers, "\n", func(i int) string {
		return fmt.Sprintf("c%d,%d,%d,1", i, 1+i%9, i/9)
	})
	random := rand.New(rand.NewPCG(2, 0))
	ordered := func(int) string { return strconv.Itoa(min(random.IntN(10), 1)) }
	headings := "day," + joined(customers, ",", func(i int) string { return fmt.Sprintf("c%d", i) })
	history := headings + "\n" + joined(days, "\n", func(day int) string {
		return fmt.Sprintf("day %d,%s", day, joined(customers, ",", ordered))
	})
	return r.run(t, "convert --depot 0,0 --vehicle capacity=5 --iterations 1",
		tempFile(t, "past.csv", orders), "--history", tempFile(t, "history.csv", history))
}

// divided is a plan that is large enough for its two workers to post routes to each other.
// It has two types of vehicle, further trips, and pieces that may be turned.
func divided(timeLimit string) string {
	random := rand.New(rand.NewPCG(3, 0))
	customers := joined(600, ",", func(i int) string {
		return fmt.Sprintf("{name: c%d, point: [%d, %d], weight: %d, items: [{width: 0.8, length: 1.2}]}",
			i, random.IntN(200), random.IntN(200), 1+random.IntN(9))
	})
	return inlinePlan("divided", `{
		search: {workers: 2, parallelism: 1, timeLimit: `+timeLimit+`},
		loading: {rotation: true},
		instance: {
			depot: {point: [100, 100]},
			vehicles: [
				{name: van, count: 10, capacity: 60, width: 2, length: 6, reload: {maxTrips: 2}},
				{name: truck, capacity: 90, width: 2.4, length: 7.2, distanceCost: 1.5}],
			customers: [`+customers+"]}}")
}
