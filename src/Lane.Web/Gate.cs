using System.Net;
using System.Security.Cryptography;

namespace Lane.Web;

/// <summary>Decides which requests are let in.</summary>
/// <param name="address">Where the server is.</param>
/// <param name="tokens">Any of these signs a client in.</param>
internal sealed class Gate(ServerAddress address, params string[] tokens)
{
    public const string TokenVariable = "LANE_TOKEN";
    private const string Bearer = "Bearer ";
    private const string InProtocol = "token.";
    private const int ShortestPublicToken = 16;

    private static readonly string[] ProxyHeaders = ["Forwarded", "X-Forwarded-For", "X-Real-IP", "Via"];

    public static string NewToken() => RandomNumberGenerator.GetHexString(40, lowercase: true);

    /// <summary>Checks a token that the user chose. It has to fit in a header.</summary>
    public static string RequireUsable(string token, bool isPublic = false) =>
        !token.All(c => char.IsBetween(c, '!', '~')) ? throw LaneException.Usage($"{TokenVariable} may hold only ASCII letters, digits and punctuation.", "Make one with: openssl rand -hex 20")
        : isPublic && token.Length < ShortestPublicToken ? throw LaneException.Usage($"{TokenVariable} is too short for a server that others can reach.", $"Use {ShortestPublicToken} characters or more: openssl rand -hex 20")
        : token;

    public static bool Same(string given, string known) => CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(given), Encoding.UTF8.GetBytes(known));

    public static LaneException NotLocal(string what) =>
        LaneException.Refused("loopback_only", $"Only a client on the server's own machine may use {what}.", "Run it there, on a server that has no --public-url.");

    /// <summary>
    /// Refuses what another site made a browser send. Such a site can point its own name at this address, which the Host gives away,
    /// or call this address, which the Origin does. Any port passes, since a tunnel may change it.
    /// </summary>
    public void RequireOwnSite(HttpRequest request)
    {
        var host = request.Headers.Host.ToString();
        var name = new HostString(host).Host;
        if (!IsLoopback(name) && !(address.PublicUrl is { } url && (Names.Same(name, url.IdnHost) || Names.Same(name, url.Host) || address.Host.Equals(Parse(name)))))
        {
            throw LaneException.Refused("bad_host", "This server doesn't answer to that name.", "Use the address that 'lane serve' printed. Behind a proxy, start it with --public-url URL.");
        }

        if (request.Headers.Origin is { Count: > 0 } origins && origins.ToString() is var origin
            && !(IsLoopback(name) && Names.Same(origin, $"http://{host}")) && !Names.Same(origin, address.PublicUrl?.GetLeftPart(UriPartial.Authority)))
        {
            throw LaneException.Refused("bad_origin", "A page of another site may not use this server.", "Open the address that 'lane serve' printed.");
        }
    }

    public void RequireToken(HttpRequest request)
    {
        // A browser can set no header on a WebSocket but its list of protocols.
        var header = request.Headers.Authorization.ToString();
        var offered = request.Headers.SecWebSocketProtocol.ToString().Split(',', StringSplitOptions.TrimEntries);
        bool Has(string token) => (header.StartsWith(Bearer, StringComparison.OrdinalIgnoreCase) && Same(header[Bearer.Length..].Trim(), token))
            || Array.Exists(offered, protocol => Same(protocol.ToLowerInvariant(), InProtocol + Convert.ToHexStringLower(Encoding.UTF8.GetBytes(token))));
        if (!Array.Exists(tokens, Has))
        {
            throw new LaneException(ErrorKind.Remote, "bad_token", "The server's token is missing or wrong.", $"Open the link that 'lane serve' printed, or set {TokenVariable} to the token in it.");
        }
    }

    /// <summary>A proxy on this machine connects from the loopback address too and may not say so. So behind one, no client counts as local.</summary>
    public bool IsLocal(HttpContext http) =>
        address.PublicUrl is null && http.Connection.RemoteIpAddress is { } peer && IPAddress.IsLoopback(peer) && !Array.Exists(ProxyHeaders, http.Request.Headers.ContainsKey);

    private static IPAddress? Parse(string name) => IPAddress.TryParse(name, out var parsed) ? parsed : null;

    private static bool IsLoopback(string name) => Names.Same(name, "localhost") || (Parse(name) is { } parsed && IPAddress.IsLoopback(parsed));
}
