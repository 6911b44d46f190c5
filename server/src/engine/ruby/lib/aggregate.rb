module Workbench
  # One map. Code sees this as `map_meta`.
  class Task
    attr_reader :task_id, :map
    attr_accessor :creation_timestamp, :lastevent_timestamp, :timeout, :inactivity_timeout

    # Set once code that should have filled the map could not be simulated.
    attr_accessor :obstacle

    def initialize(task_id, time)
      @task_id = task_id
      @map = {}
      @creation_timestamp = time
      @creation_lag = Time.now - time
    end

    def touch(time)
      @lastevent_timestamp = time
      @lastevent_lag = Time.now - time
    end

    def expired_by_event?(time, limits) = exceeds?(time - creation_timestamp, time - lastevent_timestamp, limits)

    # The lags make old events age from the moment when they arrived.
    def expired_by_clock?(now, limits)
      exceeds?(now - creation_timestamp - @creation_lag, now - lastevent_timestamp - @lastevent_lag, limits)
    end

    def closed? = timeout == 0 || inactivity_timeout == 0

    private

    def exceeds?(age, idle, limits)
      age > (timeout || limits.timeout) || idle > (inactivity_timeout || limits.inactivity_timeout)
    end
  end

  # The tasks of all filters with the same `task_id` text, oldest first.
  class TaskGroup
    FLUSH_SECONDS = 5
    GROUPS = Hash.new { |groups, pattern| groups[pattern] = new }

    attr_reader :tasks

    # The filter whose timeouts hold, and from which expired maps leave.
    attr_accessor :owner

    def initialize
      @tasks = {}
      @expired = []
    end

    # Stands in for Logstash's periodic flush, since we run only when an event comes.
    def tick
      now = Time.now
      @last_flush ||= now
      expire(now) if now - @last_flush >= FLUSH_SECONDS
    end

    def expire(now)
      @last_flush = now
      expired = tasks.values.select { |task| task.expired_by_clock?(now, owner.settings) }
      expired.each { |task| tasks.delete(task.task_id) }
      @expired.concat(expired) if owner.pushes?
    end

    def take_expired = @expired.slice!(0..)

    def take_oldest = tasks.shift&.last
  end

  class AggregateFilter
    Settings = Struct.new(
      :pattern, :code, :map_action, :end_of_task, :owns_timeouts, :timeout, :inactivity_timeout, :timeout_code,
      :push_on_timeout, :push_previous, :timestamp_field, :task_id_field, :timeout_tags
    )

    attr_reader :settings

    def initialize(**options)
      @settings = Settings.new(**options)
      @group = TaskGroup::GROUPS[settings.pattern]
      @group.owner = self if settings.owns_timeouts || !@group.owner
      plugin = LogStash::Filters::Aggregate.new
      @code = Snippet.new(*settings.code).define_in(plugin, "lambda do |event, map, map_meta, &new_event_block|")
      @timeout_code = settings.timeout_code&.then { |code| Snippet.new(*code).define_in(plugin, "lambda do |event|") }
    end

    def pushes? = settings.push_on_timeout || settings.push_previous

    def apply(event, task_id)
      @group.tick
      @group.take_expired.each { |task| Pipeline::EMIT.call(event_of(task)) } if owner?
      pushed = aggregate(event, task_id)
      Pipeline::EMIT.call(pushed) if pushed
    end

    def flush
      return unless owner?

      late = @group.take_expired
      @group.expire(Time.now)
      final = @group.take_expired
      final << @group.take_oldest if settings.push_previous
      late.each { |task| Pipeline::EMIT.call(event_of(task)) }
      final.compact.each do |task|
        event = event_of(task)
        event.tag("_aggregatefinalflush")
        Pipeline::EMIT.call(event)
      end
    end

    private

    def owner? = @group.owner.equal?(self)

    # Gives the pushed event. There is at most one: a later push replaces an earlier one.
    def aggregate(event, task_id)
      pushed = expire_by_event(event, task_id) if settings.timestamp_field
      task = @group.tasks[task_id]
      return if settings.map_action == (task ? "create" : "update")

      time = time_of(event)
      unless task
        pushed = event_of(@group.take_oldest) if settings.push_previous && !@group.tasks.empty?
        task = @group.tasks[task_id] = Task.new(task_id, time)
      end
      task.touch(time)
      succeeded = run_code(event, task)
      @group.tasks.delete(task_id) if settings.end_of_task || task.closed?
      pushed = event_of(task) if task.closed? && @group.owner.settings.push_on_timeout
      Pipeline.decorate(event) if succeeded
      pushed
    end

    def expire_by_event(event, task_id)
      task = @group.tasks[task_id]
      return unless task&.expired_by_event?(time_of(event), settings)

      @group.tasks.delete(task_id)
      event_of(task) if pushes?
    end

    def time_of(event)
      return Time.now unless settings.timestamp_field

      value = event.get(settings.timestamp_field)
      return value.time if value.is_a?(LogStash::Timestamp)

      raise TypeError, "timeout_timestamp_field needs a timestamp in #{settings.timestamp_field}, not #{value.inspect}"
    end

    def run_code(event, task)
      note_obstacle(task)
      tagging_failure(event) { @code.call(event, task.map, task, &Pipeline::EMIT) }
    rescue NotSimulated => e
      task.obstacle = e.message
      @group.tasks.delete(task.task_id) if settings.end_of_task
      raise
    end

    def note_obstacle(task)
      Host.ask_at_once("doubt", "earlier code for this map is not simulated: #{task.obstacle}") if task.obstacle
    end

    def event_of(task)
      note_obstacle(task)
      event = LogStash::Event.new(task.map)
      event.set(settings.task_id_field, task.task_id) if settings.task_id_field
      tags = settings.timeout_tags.map { |tag| event.sprintf(tag) }
      event.set("tags", Array(event.get("tags")) + tags) unless tags.empty?
      tagging_failure(event) { @timeout_code.call(event) } if @timeout_code
      event
    end

    def tagging_failure(event)
      yield
      true
    rescue StandardError => e
      Failure.pass_on_ours(e)
      Failure.tag(event, e, ["_aggregateexception"])
      false
    end
  end
end
