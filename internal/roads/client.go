package roads

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"

	"github.com/stowroute/stowroute/internal/remote"
)

// requestsAtOnce is the most requests that one client has under way, however many plans it works for.
const requestsAtOnce = 4

// Client asks one server. It is safe for concurrent use.
type Client struct {
	server Server
	remote *remote.Client
	api    api
	// pairLimit is the most pairs in a request for a table, and legLimit the most legs in one for a route.
	pairLimit, legLimit limit
}

// An api turns questions into the requests of one kind of server, and reads the replies.
type api interface {
	// tableRequest need ask where on the roads the targets were put only if withSnaps is set.
	tableRequest(v Vehicle, sources, targets []Place, withSnaps bool) remote.Request
	readTable(reply []byte) (*tableReply, error)
	routeRequest(v Vehicle, stops []Place) remote.Request
	// readRoute gives the line of each leg.
	readRoute(reply []byte) ([][]Place, error)
	// readRefusal gives the server's reason. It is nil for another's reply, such as a proxy's.
	readRefusal(reply []byte) *refusal
}

// NewClient checks the server's settings, and asks it nothing yet.
func NewClient(server Server) (*Client, error) {
	if server.Kind != Valhalla && server.Kind != OSRM {
		return nil, errors.New("the kind must be Valhalla or OSRM")
	}
	client, err := remote.NewClient(remote.Server{
		API:            string(server.Kind),
		ExampleURLs:    "http://localhost:8002 or https://roads.example.com/trucks",
		URL:            server.URL,
		KeyFile:        server.KeyFile,
		KeyHeader:      server.KeyHeader,
		KeyParameter:   server.KeyParameter,
		RequestsAtOnce: requestsAtOnce,
	})
	if err != nil {
		return nil, err
	}
	server.Name = cmp.Or(server.Name, client.Host())
	c := &Client{server: server, remote: client}
	// Each starts from the limits that its server has by default.
	if server.Kind == Valhalla {
		c.api = valhalla{}
		c.pairLimit.most = 50 * 50
		c.legLimit.most = 19
	} else {
		c.api = osrm{}
		c.pairLimit.most = 100 * 100
		c.legLimit.most = 99
	}
	return c, nil
}

// Kind is the API that the server speaks.
func (c *Client) Kind() Kind { return c.server.Kind }

// Address is the server's URL without its query, user and password.
func (c *Client) Address() string { return c.remote.Address() }

// ask gives the server's reply to a request. Its error is a [*refusal] if the server declined.
func (c *Client) ask(ctx context.Context, r remote.Request) ([]byte, error) {
	reply, err := c.remote.Ask(ctx, r)
	declined, ok := errors.AsType[*remote.Declined](err)
	if !ok {
		return reply, err
	}
	if declined.Code == http.StatusRequestEntityTooLarge || declined.Code == http.StatusRequestURITooLong {
		return nil, &refusal{text: declined.Answer(), tooLarge: true}
	}
	if refused := c.api.readRefusal(declined.Reply); refused != nil {
		return nil, refused
	}
	return nil, err
}

// explain makes an error fit to leave the package: it names the server, and is one short line with no key in it.
func (c *Client) explain(err error) error {
	if err == nil {
		return nil
	}
	return fmt.Errorf("road server %q: %s", c.server.Name, c.remote.Redact(err))
}
