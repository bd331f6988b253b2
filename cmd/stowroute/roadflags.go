package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"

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
		flags.BoolVar(&f.fresh, "refetch-roads", false,
			"fetch all distances afresh, as after a change of the server's map")
	}
	flags.Int32Var(&f.snapLimit, "snap-limit", 1000, "a stop farther than this many `metres` from a road is unserved")
}

func (f *roadFlags) addServer(cmd *cobra.Command) {
	flags := cmd.Flags()
	flags.StringVar(&f.roads, "roads", "", "a road `server` for distances and times: valhalla=URL or osrm=URL")
	flags.StringVar(&f.keyFile, "roads-key-file", "", "a `file` with the road server's key")
	flags.StringVar(&f.keyHeader, "roads-key-header", "Authorization", "the `header` to send that key in")
}

// applyRoads has travel come from a road server, in place of a manifest's speed. It keeps the
// server's name in the manifest, unless the flag is a name itself.
func (f *roadFlags) applyRoads(cmd *cobra.Command, travel *v1alpha1.Travel) error {
	given := cmd.Flags().Changed
	if f.roads != "" {
		travel.Roads = cmp.Or(travel.Roads, &v1alpha1.Roads{})
		if !given("speed") {
			travel.Speed = nil
		}
		if name, _, hasURL := strings.Cut(f.roads, "="); !hasURL || travel.Roads.Server == "" {
			travel.Roads.Server = strings.ToLower(name)
		}
	}
	if !given("snap-limit") {
		return nil
	}
	if travel.Roads == nil {
		return local.Faultf("--snap-limit needs --roads")
	}
	travel.Roads.SnapLimit = &f.snapLimit
	return nil
}

var roadServerKinds = map[string]roads.Kind{"valhalla": roads.Valhalla, "osrm": roads.OSRM}

// roadServer gives the server of --roads, or nil. No message quotes the flag, which may hold a key.
func (f *roadFlags) roadServer(cmd *cobra.Command) (*local.RoadServer, error) {
	if f.roads == "" {
		if f.fresh || f.keyFile != "" {
			return nil, local.Faultf("--refetch-roads and --roads-key-file need --roads")
		}
		return nil, nil
	}
	kind, address, _ := strings.Cut(f.roads, "=")
	server := roads.Server{Kind: roadServerKinds[strings.ToLower(kind)], URL: address}
	if server.Kind == "" {
		return nil, local.Faultf("--roads must be valhalla=URL or osrm=URL, as in valhalla=http://localhost:8002")
	}
	if f.keyFile != "" {
		server.KeyFile = f.keyFile
		server.KeyHeader = f.keyHeader
	}
	client, err := roads.NewClient(server)
	if err != nil {
		return nil, local.Faultf("--roads: %w", err)
	}
	return &local.RoadServer{Client: client, Cache: roadCache(), Fresh: f.fresh, Watch: fetchProgressOn(cmd)}, nil
}

// roadCache is where answers of road servers are kept. It is empty if the user has no folder for caches.
func roadCache() roads.Cache {
	if folder := os.Getenv("STOWROUTE_CACHE"); folder != "" {
		return roads.Cache(filepath.Join(folder, "roads"))
	}
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return roads.Cache(filepath.Join(folder, "stowroute", "roads"))
}
