/** Model-written logs of many kinds. */
const lines = (strings) => strings.raw[0].replaceAll('⇥', '\t').split('\n').slice(1, -1);

export const LOGS = {
  apache: lines`
203.0.113.9 - frank [10/Oct/2025:13:55:36 -0700] "GET /index.html HTTP/1.1" 200 2326 "https://example.com/" "Mozilla/5.0 (X11; Linux x86_64)"
2001:db8::1 - - [10/Oct/2025:13:55:37 -0700] "POST /login?next=/ HTTP/2.0" 302 - "-" "curl/8.4.0"
`,
  nginxTimed: lines`
203.0.113.9 - - [10/Oct/2025:13:55:36 +0000] "GET / HTTP/1.1" 200 612 "-" "curl/8.4.0" "-" rt=0.004
198.51.100.7 - - [10/Oct/2025:13:55:39 +0000] "GET /a.css HTTP/1.1" 304 0 "https://example.com/" "Mozilla/5.0" "10.0.0.4" rt=0.120
`,
  virtualHost: lines`
www.example.com:443 203.0.113.9 - - [10/Oct/2025:13:55:36 +0000] "GET /a?b=1 HTTP/1.1" 200 612 "-" "curl/8.4.0"
shop.example.org:80 198.51.100.7 - bob [10/Oct/2025:13:55:39 +0000] "POST /cart HTTP/1.0" 500 17 "https://example.com/" "Mozilla/5.0 (X11)"
`,
  nginxError: lines`
2025/10/10 13:55:36 [error] 1234#1234: *5 open() "/srv/www/favicon.ico" failed (2: No such file or directory), client: 203.0.113.9, server: example.com, request: "GET /favicon.ico HTTP/1.1", host: "example.com"
2025/10/10 13:56:01 [warn] 1234#1235: *17 an upstream response is buffered to a temporary file, client: 198.51.100.7, server: example.com
2025/10/10 13:57:12 [notice] 1#1: signal process started
`,
  apacheError: lines`
[Fri Oct 10 13:55:36.123456 2025] [core:error] [pid 3510:tid 1402] [client 203.0.113.9:51234] AH00128: File does not exist: /srv/www/x
[Fri Oct 10 13:55:40.000011 2025] [mpm_event:notice] [pid 3500:tid 1400] AH00489: Apache configured -- resuming normal operations
`,
  syslog: lines`
Oct  9 08:01:02 web-1 systemd[1]: Started Daily apt upgrade.
Oct 10 08:01:03 web-1 kernel: eth0 link is up
Oct 10 08:17:01 db-2 CRON[4411]: (root) CMD (run-parts /etc/cron.hourly)
`,
  sshd: lines`
Oct 10 13:55:36 gate sshd[811]: Failed password for root from 203.0.113.9 port 51234 ssh2
Oct 10 13:55:38 gate sshd[812]: Failed password for invalid user admin from 198.51.100.7 port 40022 ssh2
Oct 10 13:55:41 gate sshd[813]: Accepted password for alice from 2001:db8::7 port 50110 ssh2
Oct 10 13:55:44 gate sshd[814]: Invalid user test from 198.51.100.8 port 3311
Oct 10 13:55:45 gate sshd[814]: Connection closed by 198.51.100.8 port 3311 [preauth]
Oct 10 13:55:49 gate sshd[813]: pam_unix(sshd:session): session opened for user alice by (uid=0)
`,
  postfix: lines`
Oct 10 13:55:36 mx postfix/smtpd[2101]: connect from mail.example.org[203.0.113.9]
Oct 10 13:55:37 mx postfix/qmgr[900]: 4F2A81C0D3: from=<ann@example.org>, size=4211, nrcpt=1 (queue active)
Oct 10 13:55:38 mx postfix/smtp[2105]: 4F2A81C0D3: to=<bob@example.com>, relay=mx.example.com[198.51.100.7]:25, delay=1.2, delays=0.1/0/0.5/0.6, dsn=2.0.0, status=sent (250 2.0.0 OK)
Oct 10 13:55:38 mx postfix/qmgr[900]: 4F2A81C0D3: removed
Oct 10 13:55:39 mx postfix/smtpd[2101]: disconnect from unknown[203.0.113.10]
`,
  java: lines`
2025-10-10 13:55:36,123 INFO  [main] com.example.shop.App - Started in 4.2 seconds
2025-10-10 13:55:37,004 ERROR [http-nio-8080-exec-3] com.example.shop.CartService - Cart 81 could not be saved
2025-10-10 13:55:38,950 WARN  [Timer 2] org.hibernate.SQL - slow query
`,
  javaWithTrace: lines`
2025-10-10 13:55:37.004 ERROR [exec-3] com.example.Cart - Could not save
java.lang.IllegalStateException: closed
⇥at com.example.Cart.save(Cart.java:81)
⇥at com.example.Api.post(Api.java:12)
2025-10-10 13:55:38.950 INFO [main] com.example.App - Shutting down now
`,
  spring: lines`
2025-10-10T13:55:36.123+02:00  INFO 4711 --- [           main] c.e.shop.Application                     : Starting Application using Java 21
2025-10-10T13:55:39.020+02:00 ERROR 4711 --- [nio-8080-exec-1] o.a.c.c.C.DispatcherServlet              : Request failed
`,
  python: lines`
2025-10-10 13:55:36,123 - shop.orders - INFO - Order placed
2025-10-10 13:55:37,456 - root - WARNING - Disk is nearly full: 93%
2025-10-10 13:55:38,789 - urllib3.pool - CRITICAL - Retrying after connection broke
`,
  pythonDefault: lines`
INFO:root:Started the worker
WARNING:shop.orders:Stock is low for item 12
`,
  haproxy: lines`
Oct 10 13:55:36 lb haproxy[14389]: 203.0.113.9:33317 [10/Oct/2025:13:55:36.655] http-in static/srv1 10/0/30/69/109 200 2750 - - ---- 1/1/1/1/0 0/0 "GET /index.html HTTP/1.1"
`,
  iptables: lines`
Oct 10 13:55:36 fw kernel: [8812.101] [UFW BLOCK] IN=eth0 OUT= SRC=203.0.113.9 DST=10.0.0.2 LEN=60 TTL=52 ID=4410 DF PROTO=TCP SPT=51234 DPT=22 WINDOW=29200 SYN URGP=0
Oct 10 13:55:39 fw kernel: [8815.377] [UFW BLOCK] IN=eth0 OUT= SRC=198.51.100.7 DST=10.0.0.2 LEN=78 TTL=110 ID=911 PROTO=UDP SPT=137 DPT=137 LEN=58
`,
  asa: lines`
Oct 10 2025 13:55:36: %ASA-6-302013: Built inbound TCP connection 8811 for outside:203.0.113.9/51234 to inside:10.0.0.2/443
Oct 10 2025 13:55:37: %ASA-6-302013: Built outbound TCP connection 8812 for outside:198.51.100.7/80 to inside:10.0.0.9/40110
`,
  firewall: lines`
2025-10-10 13:55:36 ALLOW TCP 10.0.0.2:51234 -> 203.0.113.9:443 1520 bytes
2025-10-10 13:55:37 DROP UDP 198.51.100.7:137 -> 10.0.0.2:137 78 bytes
`,
  csv: lines`
time,user,address,amount,note
2025-10-10T13:55:36Z,alice,203.0.113.9,12.50,first order
2025-10-10T13:55:37Z,bob,198.51.100.7,7,"late, again"
2025-10-10T13:55:38Z,carol,198.51.100.8,0.99,
`,
  bars: lines`
2025-10-10 13:55:36.123 | INFO     | billing | invoice sent to customer
2025-10-10 13:55:37.001 | WARNING  | mailer | mailbox is full
`,
  tabs: lines`
1760104536.120⇥203.0.113.9⇥443⇥tcp⇥-⇥New York
1760104537.004⇥198.51.100.7⇥53⇥udp⇥0.25⇥Oslo
`,
  pairs: lines`
time=2025-10-10T13:55:36Z level=info msg="user logged in" user=alice took=12ms
time=2025-10-10T13:55:37Z level=error msg="bad password" user=bob took=340ms
`,
  json: lines`
{"time":"2025-10-10T13:55:36Z","level":"info","msg":"up"}
{"time":"2025-10-10T13:55:37Z","level":"warn","n":2}
`,
  trailingJson: lines`
2025-10-10T13:55:36Z INFO {"order":1}
2025-10-10T13:55:37Z WARN {"order":2,"note":"a b"}
`,
  requests: lines`
55.3.244.1 GET /index.html 15824 0.043
10.0.0.7 POST /api/orders?id=7 98 1.5
`,
  service: lines`
[2025-10-10 13:55:36] production.INFO: User 12 logged in
[2025-10-10 13:55:39] production.ERROR: Division by zero
`,
  postgres: lines`
2025-10-10 13:55:36.123 UTC [4411] LOG:  checkpoint starting: time
2025-10-10 13:55:39.870 UTC [4502] ERROR:  relation "carts" does not exist
2025-10-10 13:55:40.001 UTC [4502] STATEMENT:  select 1 from carts
`,
  foreign: lines`
10.10.2025 13:55:36 WARN Benutzer=jürgen Größe=12 Ort="São Paulo"
10.10.2025 13:55:37 INFO Benutzer=山田 Größe=7 Ort="東京 😀"
`,
  windows: lines`
10/10/2025 1:55:36 PM Copied C:\Users\ann\a.txt to \\nas\share\ in 12 ms
10/11/2025 11:05:07 AM Copied D:\b.log to \\nas\share\ in 340 ms
`,
  sentences: lines`
User alice logged in from 203.0.113.9
User bob logged in from 198.51.100.7
Processed 120 items in 33 ms
Processed 7 items in 2 ms
`,
  rfc5424: lines`
<165>1 2025-10-10T13:55:36.003Z mx.example.com app 881 ID47 [origin ip="10.0.0.2"] An event happened
<34>1 2025-10-10T13:55:37Z db.example.com su - - - su failed for ann
`,
  mixed: lines`
203.0.113.9 - - [10/Oct/2025:13:55:36 +0000] "GET / HTTP/1.1" 200 612
Oct 10 13:55:36 gate sshd[811]: Server listening on 0.0.0.0 port 22.
2025-10-10 13:55:36,123 INFO Started the worker
2025-10-10 13:55:37,123 ERROR It broke again
`,
};
