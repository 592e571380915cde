using System.Net;
using System.Net.Http.Headers;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using Sheen.Audio;
using Sheen.Catalog;
using Sheen.Web;

namespace Sheen.Tests;

public sealed class ApiTests(ServedLibrary served) : IClassFixture<ServedLibrary>
{
    private static CancellationToken Token => TestContext.Current.CancellationToken;

    [Fact]
    public async Task The_status_counts_sounds_and_failures()
    {
        JsonElement status = await served.Get("catalogue");

        Assert.Equal((11, 1), (status.GetProperty("sounds").GetInt32(), status.GetProperty("failed").GetInt32()));
        Assert.Equal(12, status.GetProperty("indexing").GetProperty("done").GetInt32());
    }

    [Fact]
    public async Task Searches_and_points_agree()
    {
        const string Query = "q=drums&brightness=30..&sort=brightness&desc=true";

        JsonElement[] sounds = [.. (await served.Get($"sounds?{Query}")).GetProperty("sounds").EnumerateArray()];
        JsonElement points = await served.Get($"points?{Query}&columns=brightness,clarity");

        Assert.Equal(["hat.wav", "snare.wav", "snare-dark.wav"], sounds.Select(sound => $"{sound.GetProperty("name")}"));
        Assert.Equal(
            sounds.Select(sound => $"{sound.GetProperty("id")}").Order(), points.GetProperty("ids").Deserialize<string[]>()!.Order());
        Assert.Equal([null, null, null], points.GetProperty("values").GetProperty("clarity_db").Deserialize<double?[]>()!);
        Assert.Equal(4, (await served.Get("points?limit=4")).GetProperty("ids").GetArrayLength());
    }

    [Theory]
    [InlineData("bass.flac")]
    [InlineData("long.wav")]
    public async Task The_audio_is_the_decoded_file_whole_and_in_any_range(string name)
    {
        string route = $"sounds/{served.IdOf(name)}/audio";
        byte[] whole = await served.Client.GetByteArrayAsync(route, Token);
        using AudioFile original = AudioFile.Open(served[name]), played = AudioFile.Open(new MemoryStream(whole));
        Assert.Equal(original.Format.SampleRate, played.Format.SampleRate);
        Assert.True(original.ReadAll().SequenceEqual(played.ReadAll()));

        foreach (var (from, to) in new[] { (0, 9), (41, 50_000), (100_001, 100_002), (whole.Length - 7, whole.Length - 1) })
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, route) { Headers = { Range = new RangeHeaderValue(from, to) } };
            using HttpResponseMessage part = await served.Client.SendAsync(request, Token);
            Assert.Equal(HttpStatusCode.PartialContent, part.StatusCode);
            Assert.Equal(whole[from..(to + 1)], await part.Content.ReadAsByteArrayAsync(Token));
        }
    }

    [Fact]
    public async Task Six_channels_play_as_their_mean()
    {
        using var wav = new MemoryStream();
        using (var writer = AudioWriter.CreateWav(wav, new AudioFormat(48_000, 6), SampleEncoding.Float32))
        {
            writer.Write([0.75f, 0, 0, 0, 0, 0, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f, 0.5f]);
            writer.Commit();
        }

        JsonElement sound = await Post("uploads", wav.ToArray());

        using var played = AudioFile.Open(
            new MemoryStream(await served.Client.GetByteArrayAsync($"sounds/{sound.GetProperty("id")}/audio", Token)));
        Assert.Equal([0.125f, 0.5f], played.ReadAll());
    }

    [Fact]
    public async Task The_plots_of_a_sine_point_to_its_frequency()
    {
        JsonElement plots = await served.Get($"sounds/{served.IdOf("long.wav")}/plots");

        double?[] Numbers(string group, string name) => plots.GetProperty(group).GetProperty(name).Deserialize<double?[]>()!;
        var peak = Numbers("spectrum", "frequency_hz").Zip(Numbers("spectrum", "level_db")).MaxBy(point => point.Second);
        Assert.InRange(peak.First!.Value, 200 / 1.06, 200 * 1.06);
        Assert.Equal(0, peak.Second!.Value, 0.5);
        Assert.Equal(200, Numbers("curves", "pitch_hz")[100]!.Value, 1.0);
        Assert.InRange(Numbers("curves", "time_s")[^1]!.Value, 39.5, 40);
    }

    [Theory]
    [InlineData("shape?by=-7")]
    [InlineData("excite?amount=0.8")]
    public async Task A_result_is_the_file_that_the_library_writes(string route)
    {
        string input = served["pluck.flac"], expected = served.Outside($"{route[..5]}.wav");
        _ = route[0] == 's'
            ? AudioEffects.Shape(input, expected, ShapeTarget.By(-7), null, Token)
            : AudioEffects.Excite(input, expected, 0.8, null, Token);

        JsonElement sound = (await Post($"sounds/{served.IdOf("pluck.flac")}/{route}")).GetProperty("sound");

        Assert.Equal(File.ReadAllBytes(expected), await served.Client.GetByteArrayAsync($"sounds/{sound.GetProperty("id")}/file", Token));
        Assert.Equal(File.ReadAllBytes(ServedLibrary.Sample("pluck.flac")), File.ReadAllBytes(input));
    }

    [Fact]
    public async Task Only_the_latest_uploads_are_kept_and_their_names_are_never_paths()
    {
        byte[] tone = File.ReadAllBytes(Tones.Write(served.Outside("tone.wav")));
        List<JsonElement> uploads = [];
        while (uploads.Count <= Scratch.KeptOfEachKind)
        {
            uploads.Add(await Post("uploads?name=../up.wav", tone));
        }

        Assert.Equal("up.wav", (await served.Get($"sounds/{uploads[1].GetProperty("id")}")).GetProperty("name").GetString());
        Assert.Equal(HttpStatusCode.NotFound, (await served.Client.GetAsync($"sounds/{uploads[0].GetProperty("id")}", Token)).StatusCode);
    }

    [Theory]
    [InlineData("GET", "sounds?brightness=bright", 400, "needs a range")]
    [InlineData("GET", "sounds?colour=1..2", 400, "no parameter or column 'colour'")]
    [InlineData("GET", "sounds?limit=1001", 400, "limit must be")]
    [InlineData("GET", "sounds?sort=colour", 400, "no column 'colour'")]
    [InlineData("GET", "sounds?like={silent.wav}", 400, "nothing audible")]
    [InlineData("GET", "sounds/0123456789abcdef/audio", 404, "not in the catalogue")]
    [InlineData("GET", "sounds/pad.flac/file", 404, "not in the catalogue")]
    [InlineData("GET", "sounds/{deleted.wav}/audio", 410, "moved or deleted")]
    [InlineData("GET", "sounds/{broken.wav}/file", 422, "")]
    [InlineData("GET", "nothing", 404, "no route")]
    [InlineData("POST", "sounds/{pad.flac}/shape", 400, "one target")]
    [InlineData("POST", "sounds/{pad.flac}/excite?amount=NaN", 400, "from 0 to 1")]
    [InlineData("POST", "uploads", 422, "empty")]
    public async Task A_request_that_cannot_be_met_says_why(string method, string route, int status, string message)
    {
        route = served.WithIds(route);

        using HttpResponseMessage response = await served.Client.SendAsync(new HttpRequestMessage(new HttpMethod(method), route), Token);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.Contains(message, (await response.Content.ReadFromJsonAsync<JsonElement>(Token)).GetProperty("error").GetString());
    }

    [Fact]
    public async Task A_file_outside_the_catalogue_is_not_served_even_by_its_id()
    {
        SoundId id = SoundId.Of(Folders.Canonical(Tones.Write(served.Outside("private.wav"))));

        Assert.Equal(HttpStatusCode.NotFound, (await served.Client.GetAsync($"sounds/{id}/file", Token)).StatusCode);
    }

    [Theory]
    [InlineData("Host", "localhost:1234", 200)]
    [InlineData("Host", "other.example", 403)]
    [InlineData("Host", "localhost.other.example", 403)]
    [InlineData("Origin", "http://other.example", 403)]
    [InlineData("Origin", "http://127.0.0.1:1", 403)]
    [InlineData("Origin", "null", 403)]
    [InlineData("Sec-Fetch-Site", "cross-site", 403)]
    [InlineData("Sec-Fetch-Site", "same-origin", 200)]
    public async Task Only_the_pages_own_requests_are_answered(string header, string value, int status)
    {
        using var request = new HttpRequestMessage(HttpMethod.Get, "sounds") { Headers = { { header, value } } };

        using HttpResponseMessage response = await served.Client.SendAsync(request, Token);

        Assert.Equal(status, (int)response.StatusCode);
        Assert.StartsWith("default-src 'none'; script-src 'self';", response.Headers.GetValues("Content-Security-Policy").Single());
    }

    [Fact]
    public async Task An_upload_past_the_limit_is_refused_before_any_of_it_is_sent()
    {
        using var connection = new TcpClient();
        await connection.ConnectAsync(IPAddress.Loopback, served.Server.Address.Port, Token);
        string request = $"POST /api/v1/uploads HTTP/1.1\r\nHost: localhost\r\nContent-Length: {SoundRoutes.MaxUploadBytes + 1}\r\n\r\n";

        await connection.GetStream().WriteAsync(Encoding.ASCII.GetBytes(request), Token);

        using var reply = new StreamReader(connection.GetStream());
        Assert.StartsWith("HTTP/1.1 413", await reply.ReadLineAsync(Token));
    }

    [Fact]
    public async Task It_listens_on_loopback_only_and_a_busy_port_is_explained()
    {
        int port = served.Server.Address.Port;

        IOException refusal = await Assert.ThrowsAsync<IOException>(() => BrowserServer.Start(served.Catalogue, port));

        Assert.StartsWith($"port {port} is in use", refusal.Message);
        IPEndPoint[] listeners = IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners();
        Assert.Equal([IPAddress.Loopback], listeners.Where(listener => listener.Port == port).Select(listener => listener.Address));
    }

    private async Task<JsonElement> Post(string route, byte[]? body = null)
    {
        using HttpResponseMessage response = await served.Client.PostAsync(route, new ByteArrayContent(body ?? []), Token);
        Assert.Equal(HttpStatusCode.Created, response.StatusCode);
        return await response.Content.ReadFromJsonAsync<JsonElement>(Token);
    }
}
