using System.Net;

namespace Lane.Web;

/// <summary>Sends command lines to a served board.</summary>
internal sealed class ServerClient : IDisposable
{
    private const string InLink = "#token=";
    private static readonly TimeSpan LongestConnect = TimeSpan.FromSeconds(15);
    private static readonly TimeSpan LongestAnswer = TimeSpan.FromMinutes(10);

    private readonly Uri address;
    private readonly string token;
    private readonly HttpClient http;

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
        http = new(new SocketsHttpHandler { AllowAutoRedirect = false, UseCookies = false, UseProxy = !given.IsLoopback, ConnectTimeout = LongestConnect }) { Timeout = LongestAnswer };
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
            throw new LaneException(ErrorKind.Remote, "server_unreachable", $"{Name} answered with HTTP {(int)status}, and not as lane does.", "Check the address, and any proxy in front of the server.", error);
        }
    }

    public void Dispose() => http.Dispose();

    private (HttpStatusCode Status, byte[] Answer) Post(byte[] body)
    {
        using var request = new HttpRequestMessage(HttpMethod.Post, address) { Content = new ByteArrayContent(body) };
        request.Headers.TryAddWithoutValidation("Authorization", $"Bearer {token}");
        request.Content.Headers.TryAddWithoutValidation("Content-Type", "application/json");

        // On a connection that it has used before, the handler would send a request again that got no answer.
        request.Headers.ConnectionClose = true;
        try
        {
            using var response = http.Send(request);
            using var answer = new MemoryStream();
            response.Content.CopyTo(answer, null, CancellationToken.None);
            return (response.StatusCode, answer.ToArray());
        }
        catch (Exception error) when (error is HttpRequestException or IOException or OperationCanceledException)
        {
            var reason = error.GetBaseException().Message.TrimEnd('.');
            throw error is HttpRequestException { HttpRequestError: HttpRequestError.ConnectionError or HttpRequestError.NameResolutionError or HttpRequestError.SecureConnectionError }
                ? new LaneException(ErrorKind.Remote, "server_unreachable", $"The server at {Name} could not be reached: {reason}.", "Check that 'lane serve' is running there.", error)
                : new LaneException(ErrorKind.Remote, "server_unreachable", $"The server at {Name} gave no answer: {reason}.", "A change may still have been made. Once it answers, see: lane log --last 5", error);
        }
    }
}
