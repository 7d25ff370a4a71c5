using System.Net;
using System.Net.Sockets;

namespace Lane.Web;

/// <summary>Sends command lines to a served board.</summary>
internal sealed class ServerClient
{
    private const string InLink = "#token=";
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestAnswer = TimeSpan.FromMinutes(10);

    private readonly Uri address;
    private readonly string token;

    /// <summary>Checks the address and the token, and contacts nothing yet.</summary>
    /// <param name="url">What <c>lane serve</c> printed. It may end in the token.</param>
    /// <param name="token">The token, if it was given apart.</param>
    public ServerClient(string url, string? token)
    {
        if (!Uri.TryCreate(url.Trim(), UriKind.Absolute, out var given) || given is not { Scheme: "http" or "https", UserInfo: "" })
        {
            throw LaneException.Usage("The server's address is not an http or https URL.", $"Give what 'lane serve' printed, such as: --server http://127.0.0.1:{ServerAddress.UsualPort}");
        }

        if (given is { Scheme: "http", IsLoopback: false })
        {
            throw LaneException.Usage($"The token would go to {given.Host} in the clear.", "Use the server's https address, or a tunnel: ssh -L PORT:127.0.0.1:PORT");
        }

        address = new Uri(given, CommandCall.Path);
        this.token = Gate.RequireUsable(given.Fragment.StartsWith(InLink, StringComparison.Ordinal) ? Uri.UnescapeDataString(given.Fragment[InLink.Length..])
            : token?.Trim() is { Length: > 0 } chosen ? chosen
            : throw new LaneException(ErrorKind.Remote, "bad_token", $"The server needs a token, and {Gate.TokenVariable} is not set.", "Set it to the one that 'lane serve' was given, or printed after #token=."));
    }

    private string Name => address.GetLeftPart(UriPartial.Authority);

    public CommandAnswer Run(CommandCall call)
    {
        var body = call.ToJson();
        if (body.Length > CommandCall.MostBytes)
        {
            throw Limits.Exceeded($"A server takes {Limits.Size(Limits.FileBytes)} of files at a time.", "Send them in several commands.");
        }

        var (status, answer) = Post(body);
        try
        {
            if (status == HttpStatusCode.OK)
            {
                return CommandAnswer.Read(answer);
            }

            throw Json.Read(answer, json => json.Find("error") is { } error
                ? new LaneException(ErrorKind.Remote, error.Required("code"), error.Required("message"), error.Required("hint"))
                : Json.Mistake("The answer has no error."));
        }
        catch (LaneException error) when (error.Kind == ErrorKind.Usage)
        {
            throw new LaneException(
                ErrorKind.Remote, "server_unreachable", $"{Name} answered with HTTP {(int)status}, and not in full or not as lane does.", "Check the address, and any proxy in front of the server. A change may still have been made.", error);
        }
    }

    private (HttpStatusCode Status, byte[] Answer) Post(byte[] body)
    {
        try
        {
            return address.Scheme == Uri.UriSchemeHttp ? PostOnLoopback(body) : PostWithTls(body);
        }
        catch (Exception error) when (error is HttpRequestException or IOException or SocketException or OperationCanceledException)
        {
            var reason = error.GetBaseException().Message.TrimEnd('.');
            throw error is SocketException or HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError }
                ? new LaneException(ErrorKind.Remote, "server_unreachable", $"The server at {Name} could not be reached: {reason}.", "Check that 'lane serve' is running there.", error)
                : new LaneException(ErrorKind.Remote, "server_unreachable", $"The server at {Name} gave no answer: {reason}.", "A change may still have been made. Once it answers, see: lane log --last 5", error);
        }
    }

    /// <summary>Each request has a connection of its own. On one that it has used before, the handler would send again what got no answer.</summary>
    private (HttpStatusCode, byte[]) PostWithTls(byte[] body)
    {
        using var http = new HttpClient(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !address.IsLoopback, ConnectTimeout = LongestConnect }) { Timeout = LongestAnswer };
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = new ByteArrayContent(body) };
        request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {token}");
        request.Content.Headers.TryAddWithoutValidation("Content-Type", "application/json");
        using var response = http.Send(request);
        using var answer = new MemoryStream();
        response.Content.CopyTo(answer, null, CancellationToken.None);
        return (response.StatusCode, answer.ToArray());
    }

    /// <summary>
    /// Starting <see cref="HttpClient"/> costs half as much again as all the rest of a command, which a fleet on one machine pays for every claim.
    /// An answer in HTTP/1.0 has no chunks, and ends with its connection.
    /// </summary>
    private (HttpStatusCode, byte[]) PostOnLoopback(byte[] body)
    {
        using var connection = Connect(IPAddress.TryParse(address.Host, out var host) ? [host] : [IPAddress.Loopback, IPAddress.IPv6Loopback]);
        connection.Write([
            .. Encoding.ASCII.GetBytes($"POST {CommandCall.Path} HTTP/1.0\r\nHost: {address.Authority}\r\nAuthorization: Bearer {token}\r\nContent-Type: application/json\r\nContent-Length: {body.Length}\r\n\r\n"),
            .. body]);
        using var received = new MemoryStream();
        connection.CopyTo(received);
        var all = received.GetBuffer().AsSpan(0, (int)received.Length);
        return all.IndexOf("\r\n\r\n"u8) is >= 12 and var end && all.StartsWith("HTTP/1."u8) && int.TryParse(all[9..12], out var status)
            ? ((HttpStatusCode)status, all[(end + 4)..].ToArray())
            : throw new IOException("the connection ended before an answer in HTTP");
    }

    private NetworkStream Connect(IPAddress[] hosts)
    {
        var socket = new Socket(hosts[0].AddressFamily, SocketType.Stream, ProtocolType.Tcp) { ReceiveTimeout = (int)LongestAnswer.TotalMilliseconds };
        try
        {
            socket.Connect(hosts[0], address.Port);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch (SocketException) when (hosts.Length > 1)
        {
            socket.Dispose();
            return Connect(hosts[1..]);
        }
    }
}
