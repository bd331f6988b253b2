package bench

import (
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strconv"
	"strings"
)

// vrplib lists a folder's instances, each against its cost in the folder's
// best-known.csv or, if there is none, in its .sol file.
func vrplib(folder string) func(fs.FS) ([]Case, error) {
	return func(data fs.FS) (cases []Case, err error) {
		names, err := filesIn(data, folder+"/*.vrp")
		if err != nil {
			return nil, err
		}
		best, err := bestKnown(data, folder+"/best-known.csv")
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return nil, err
		}
		for _, name := range names {
			p, err := readProblem(data, name)
			if err != nil {
				return nil, err
			}
			stem := strings.TrimSuffix(name, ".vrp")
			c := Case{Name: path.Base(stem), Group: folder, Problem: p, Best: best[path.Base(stem)]}
			if solution, err := fs.ReadFile(data, stem+".sol"); err == nil && best == nil {
				_, cost, _ := strings.Cut(string(solution), "Cost")
				c.Best, err = strconv.ParseFloat(strings.Trim(cost, ": \t\r\n"), 64)
				if err != nil {
					return nil, fmt.Errorf("%s.sol does not end with its cost", stem)
				}
			}
			cases = append(cases, c)
		}
		return cases, nil
	}
}

func filesIn(data fs.FS, pattern string) ([]string, error) {
	names, _ := fs.Glob(data, pattern) // the patterns are sound
	if len(names) == 0 {
		return nil, fmt.Errorf("there is no %s", pattern)
	}
	return names, nil
}

// bestKnown reads a table of costs by instance.
func bestKnown(data fs.FS, name string) (map[string]float64, error) {
	known, err := readTable(data, name)
	if err != nil {
		return nil, err
	}
	best := map[string]float64{}
	for _, r := range known.records {
		best[r.text("instance")] = r.float("best")
	}
	return best, known.err
}
