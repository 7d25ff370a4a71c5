using System.Net;

namespace Lane.Web;

/// <summary>Where a server listens, and where others reach it if that is through a proxy.</summary>
/// <param name="Host">The address to listen on.</param>
/// <param name="Port">The port, 0 for any, or null for the usual one if it is free.</param>
/// <param name="PublicUrl">The proxy's address.</param>
internal sealed record ServerAddress(IPAddress Host, int? Port, Uri? PublicUrl)
{
    public const int UsualPort = 7420;

    /// <summary>Refuses anything that would send the token over a network in the clear.</summary>
    public static ServerAddress Parse(string? host, int? port, string? publicUrl)
    {
        var address = host is null or "localhost" ? IPAddress.Loopback
            : host.AsSpan().ContainsAny('.', ':') && IPAddress.TryParse(host, out var parsed) ? parsed
            : throw LaneException.Usage($"'{host}' is not an IP address.", "Give one of this machine's, such as 127.0.0.1. A name goes in --public-url.");
        if (port > IPEndPoint.MaxPort)
        {
            throw LaneException.Usage($"There is no port {port}.", $"Give one up to {IPEndPoint.MaxPort}, or 0 for any that is free.");
        }

        Uri? url = null;
        if (publicUrl is not null && !(Uri.TryCreate(publicUrl, UriKind.Absolute, out url) && url is { Scheme: "https", PathAndQuery: "/", Fragment: "", UserInfo: "" }))
        {
            throw LaneException.Usage($"'{publicUrl}' can't be the public address: it must be https, with no path.", "For example: --public-url https://board.example.com");
        }

        return IPAddress.IsLoopback(address) || url is not null ? new(address, port, url) : throw LaneException.Usage(
            $"Other machines could reach {address}, and lane itself speaks no TLS.",
            "Put a proxy with TLS in front of it, and name that with --public-url https://NAME. Or leave --host out, and let others in through: ssh -L PORT:127.0.0.1:PORT");
    }
}
