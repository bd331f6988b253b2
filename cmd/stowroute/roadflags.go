package main

import (
	"cmp"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/schollz/progressbar/v3"
	"github.com/spf13/cobra"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/local"
	"github.com/stowroute/stowroute/internal/roads"
)

// roadFlags have distances and times fetched from a road server.
type roadFlags struct {
	roads, keyFile, keyHeader string
	snapLimit                 int32
	fresh                     bool
}

func (f *roadFlags) add(cmd *cobra.Command) {
	flags := cmd.Flags()
	if cmd.Name() == "convert" {
		flags.StringVar(&f.roads, "roads", "", "a road server's `name` in the chart's roadServers")
	} else {
		f.addServer(cmd)
		flags.BoolVar(&f.fresh, "refetch-roads", false, "fetch all distances afresh, as after a change of the server's map")
	}
	flags.Int32Var(&f.snapLimit, "snap-limit", 1000, "a stop farther than this many `metres` from a road is unserved")
}

func (f *roadFlags) addServer(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.roads, "roads", "", "a road `server` for distances and times: valhalla=URL or osrm=URL")
	flags.StringVar(&f.keyFile, "roads-key-file", "", "a `file` with the road server's key")
	flags.StringVar(&f.keyHeader, "roads-key-header", "Authorization", "the `header` to send that key in")
}

// applyRoads overrides a manifest's speed. It keeps the server's name there, unless the flag is a name itself.
func (f *roadFlags) applyRoads(cmd *cobra.Command, s *v1alpha1.RoutingPlanSpec) error {
	travel := &s.Instance.Travel
	if f.roads != "" {
		if travel.Roads = cmp.Or(travel.Roads, &v1alpha1.Roads{}); !cmd.Flags().Changed("speed") {
			travel.Speed = nil
		}
		if name, _, withURL := strings.Cut(f.roads, "="); !withURL || travel.Roads.Server == "" {
			travel.Roads.Server = strings.ToLower(name)
		}
	}
	if !cmd.Flags().Changed("snap-limit") {
		return nil
	} else if travel.Roads == nil {
		return local.Faultf("--snap-limit needs --roads")
	}
	travel.Roads.SnapLimit = &f.snapLimit
	return nil
}

// roadServer is nil if none is given. No message quotes the flag, which may hold a key.
func (f *roadFlags) roadServer(cmd *cobra.Command) (*local.RoadServer, error) {
	if f.roads == "" && (f.fresh || f.keyFile != "") {
		return nil, local.Faultf("--refetch-roads and --roads-key-file need --roads")
	} else if f.roads == "" {
		return nil, nil
	}
	kind, address, _ := strings.Cut(f.roads, "=")
	server := roads.Server{Kind: map[string]roads.Kind{"valhalla": roads.Valhalla, "osrm": roads.OSRM}[strings.ToLower(kind)], URL: address}
	if server.Kind == "" {
		return nil, local.Faultf("--roads must be valhalla=URL or osrm=URL, as in valhalla=http://localhost:8002")
	}
	if f.keyFile != "" {
		server.KeyFile, server.KeyHeader = f.keyFile, f.keyHeader
	}
	client, err := roads.NewClient(server)
	if err != nil {
		return nil, local.Faultf("--roads: %w", err)
	}
	return &local.RoadServer{Client: client, Cache: roadCache(), Fresh: f.fresh, Watch: fetchProgressOn(cmd)}, nil
}

// roadCache is empty if the user has no folder for caches.
func roadCache() roads.Cache {
	folder := os.Getenv("STOWROUTE_CACHE")
	if user, err := os.UserCacheDir(); folder == "" && err == nil {
		folder = filepath.Join(user, "stowroute")
	} else if folder == "" {
		return ""
	}
	return roads.Cache(filepath.Join(folder, "roads"))
}

// fetchProgressOn draws a bar on a terminal, and otherwise writes a line for each tenth of a long fetch.
func fetchProgressOn(cmd *cobra.Command) func(string, int) (func(done, total int), func()) {
	return func(name string, pairs int) (func(done, total int), func()) {
		if out := cmd.ErrOrStderr(); isTerminal(out) {
			return fetchBar(out, name, pairs)
		}
		const long = 100_000
		cmd.PrintErrf("%s: fetching %d pairs from the road server\n", name, pairs)
		told := 0
		return func(done, total int) {
			if tenths := 10 * done / total; tenths > told && pairs >= long {
				told = tenths
				cmd.PrintErrf("%s: %d%% fetched\n", name, 10*tenths)
			}
		}, func() {}
	}
}

func fetchBar(out io.Writer, name string, pairs int) (func(done, total int), func()) {
	bar := progressbar.NewOptions(pairs, progressbar.OptionSetWriter(out), progressbar.OptionSetWidth(20), progressbar.OptionShowCount(),
		progressbar.OptionSetDescription(name[:min(len(name), 16)]+": fetching roads"), progressbar.OptionClearOnFinish())
	// A lost frame does no harm.
	return func(done, _ int) { _ = bar.Set(done) }, func() { _ = bar.Finish() }
}

// setOutside reports whether the key of a --vehicle is one of its outside measures.
func setOutside(v *v1alpha1.Vehicle, key string, number float64) bool {
	outside := cmp.Or(v.Outside, &v1alpha1.Outside{})
	field := map[string]**float64{
		"outside.height": &outside.Height, "outside.width": &outside.Width, "outside.length": &outside.Length, "outside.tonnes": &outside.Tonnes,
	}[strings.ToLower(key)]
	if field != nil {
		*field, v.Outside = &number, outside
	}
	return field != nil
}
