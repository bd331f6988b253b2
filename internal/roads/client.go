package roads

import (
	"cmp"
	"net/url"
	"strings"
	"time"

	"k8s.io/apimachinery/pkg/util/wait"
)

// requestsAtOnce is the most requests that one client has under way, however many plans it works for.
const requestsAtOnce = 4

// Client asks one server. It is safe for concurrent use.
type Client struct {
	server  Server
	address *url.URL
	api     api
	// underWay holds a token for each request that is under way.
	underWay chan struct{}
	// pairLimit is the most pairs in a request for a table, and legLimit the most legs in one for a route.
	pairLimit, legLimit limit

	timeout time.Duration // of one request
	backoff wait.Backoff  // with a step for each retry
}

// An api turns questions into the requests of one kind of server, and reads the replies.
type api interface {
	// tableRequest need ask where on the roads the targets were put only if withSnaps is set.
	tableRequest(v Vehicle, sources, targets []Place, withSnaps bool) request
	readTable(reply []byte) (*tableReply, error)
	routeRequest(v Vehicle, stops []Place) request
	// readRoute gives the line of each leg.
	readRoute(reply []byte) ([][]Place, error)
	// readRefusal gives the server's reason. It is nil for another's reply, such as a proxy's.
	readRefusal(reply []byte) *refusal
}

// NewClient checks the server's settings, and asks it nothing yet.
func NewClient(server Server) (*Client, error) {
	address, err := server.check()
	if err != nil {
		return nil, err
	}
	server.Name = cmp.Or(server.Name, address.Host)
	c := &Client{
		server:   server,
		address:  address,
		underWay: make(chan struct{}, requestsAtOnce),
		timeout:  2 * time.Minute,
		backoff:  wait.Backoff{Duration: 500 * time.Millisecond, Factor: 2, Jitter: 0.5, Steps: 4},
	}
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
func (c *Client) Address() string {
	return c.address.Scheme + "://" + c.address.Host + strings.TrimRight(c.address.EscapedPath(), "/")
}
